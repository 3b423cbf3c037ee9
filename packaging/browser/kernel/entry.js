// The script that JupyterLite loads. It offers the two functions of a federated module, so the
// kernel needs no bundler.
{
  const script = /** @type {HTMLScriptElement} */ (document.currentScript);
  const plugin = new URL("plugin.js", script.src).href;
  /** @type {Jupyter.SharedPackages} */
  let shared = {};

  /** @param {string} name */
  async function sharedPackage(name) {
    const [version] = Object.values(shared[name]);
    return (await version.get())();
  }

  window._JUPYTERLAB ??= {};
  window._JUPYTERLAB.staircase = {
    /** @param {Jupyter.SharedPackages} packages */
    init(packages) {
      shared = packages;
    },
    async get() {
      const [{ pluginFrom }, services, signaling] = await Promise.all([
        import(plugin),
        sharedPackage("@jupyterlite/services"),
        sharedPackage("@lumino/signaling"),
      ]);
      return () => ({ __esModule: true, default: pluginFrom(services, signaling.Signal) });
    },
  };
}
