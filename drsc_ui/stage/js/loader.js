// Streamlit runs this from a blob, where a relative import would mean nothing. Like Streamlit's
// own files, the modules are found from the address that the document was loaded at.

/** @param {import("./types.js").Mount<{scripts: string}>} mount */
export default async function load(mount) {
  const start = performance.getEntriesByType("navigation")[0]?.name ?? location.href;
  const main = await import(new URL(`${mount.data.scripts}/main.js`, start).href);
  return main.mount(mount);
}
