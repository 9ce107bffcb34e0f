// Streamlit empties the query on a change of page, and the page then writes it back. That makes
// two entries in the history, and Back would land on the empty one and lose every setting. So the
// query goes along.

if (!Object.hasOwn(history, "pushState")) {
  const push = history.pushState.bind(history);
  history.pushState = (state, title, address) => {
    const next = new URL(address ?? "", location.href);
    if (next.pathname !== location.pathname) next.search ||= location.search;
    push(state, title, next);
  };
}
