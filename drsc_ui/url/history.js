// Streamlit changes the page and the query in two steps, and each makes an entry in the history.
// Back would land between them, on the wrong settings. So the query goes along with the page.

if (!Object.hasOwn(history, "pushState")) {
  const push = history.pushState.bind(history);
  let ahead = ""; // what `go_to` marked as the next page's query
  history.pushState = (state, title, address) => {
    const next = new URL(address ?? "", location.href);
    const moves = next.pathname !== location.pathname;
    if (next.searchParams.has("leaving")) ahead = next.search.replace(/&?leaving=1/, "");
    if (moves) [next.search, ahead] = [ahead || next.search || location.search, ""];
    if (moves || !next.searchParams.has("leaving")) push(state, title, next);
  };
}
