// The notebooks as the site had them when the student opened them. Only a comparison with that
// edition tells the student's changes from the lecturer's.

/**
 * `contents.py` writes this into the metadata, so that it stays with every copy.
 * @param {Jupyter.Notebook} notebook
 */
export function versionOf(notebook) {
  return notebook.metadata?.staircase_version;
}

/**
 * @param {string} path
 * @param {Jupyter.Notebook} notebook
 */
function keyOf(path, notebook) {
  return `edition ${versionOf(notebook)} of ${path}`;
}

/**
 * A notebook must open even if the browser has no room left.
 * @param {Jupyter.Store} memory
 * @param {string} path
 * @param {Jupyter.Notebook} notebook
 */
export async function rememberEdition(memory, path, notebook) {
  await memory.setItem(keyOf(path, notebook), notebook).catch(console.warn);
}

/**
 * The edition from which a copy was made, if this browser has seen it at this path.
 * @param {Jupyter.Store} memory
 * @param {string} path
 * @param {Jupyter.Notebook} copy
 * @returns {Promise<Jupyter.Notebook | null>}
 */
export function editionBehind(memory, path, copy) {
  return memory.getItem(keyOf(path, copy));
}
