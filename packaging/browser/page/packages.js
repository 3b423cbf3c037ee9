// The packages that JupyterLite shares with its extensions.

/**
 * @template {keyof Jupyter.Packages} Name
 * @param {Name} name
 * @returns {Promise<Jupyter.Packages[Name]>}
 */
async function shared(name) {
  const [version] = Object.values(window._JUPYTERLAB.staircase.packages[name]);
  return /** @type {Jupyter.Packages[Name]} */ ((await version.get())());
}

export const [apputils, coreutils, rendermime, services, forage, lite, signaling, widgets] =
  await Promise.all([
    shared("@jupyterlab/apputils"),
    shared("@jupyterlab/coreutils"),
    shared("@jupyterlab/rendermime"),
    shared("@jupyterlab/services"),
    shared("@jupyterlite/localforage"),
    shared("@jupyterlite/services"),
    shared("@lumino/signaling"),
    shared("@lumino/widgets"),
  ]);
