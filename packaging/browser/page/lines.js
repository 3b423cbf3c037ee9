// A notebook's file may hold any text as a list of lines. A Jupyter server joins them when it reads
// the file. JupyterLite does not, and so would show a comma after each line of an output.

const JSON_TYPE = /^application\/(.*\+)?json$/;

/** @param {unknown} text */
function joined(text) {
  return Array.isArray(text) ? text.join("") : text;
}

/** @param {Jupyter.Content} [bundle] */
function joinForms(bundle = {}) {
  for (const type of Object.keys(bundle)) {
    if (!JSON_TYPE.test(type)) bundle[type] = joined(bundle[type]);
  }
}

/**
 * Joins the lines in place, and gives the notebook back.
 * @param {Jupyter.Notebook} notebook
 */
export function withJoinedLines(notebook) {
  for (const cell of notebook.cells ?? []) {
    cell.source = joined(cell.source);
    Object.values(cell.attachments ?? {}).forEach((bundle) => joinForms(bundle));
    for (const output of cell.outputs ?? []) {
      if ("text" in output) output.text = joined(output.text);
      joinForms(output.data);
    }
  }
  return notebook;
}
