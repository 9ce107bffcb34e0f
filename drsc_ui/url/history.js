// Streamlit changes the page and the query in two steps, and each makes an entry in the history.
// Back would land between them, on the wrong settings. So the query goes along with the page.

if (!Object.hasOwn(history, "pushState")) {
  const push = history.pushState.bind(history);
  /** @type {string | null} The next page's query. `go_to` marks it, and that page writes it too. */
  let ahead = null;
  history.pushState = (state, title, address) => {
    const next = new URL(address ?? "", location.href);
    const query = next.search.replace(/[?&]leaving=1$/, "");
    if (query !== next.search) ahead = query;
    if (next.pathname !== location.pathname) next.search = ahead ?? (query || location.search);
    else if (query === ahead) return;
    ahead = null;
    push(state, title, next);
  };
}
