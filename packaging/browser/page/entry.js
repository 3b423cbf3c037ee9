// The script that JupyterLite loads. It offers the two functions of a federated module, so the
// extension needs no bundler.
{
  const script = /** @type {HTMLScriptElement} */ (document.currentScript);
  const plugins = new URL("plugins.js", script.src).href;

  window._JUPYTERLAB ??= {};
  window._JUPYTERLAB.staircase = {
    packages: {},
    init(packages) {
      this.packages = packages;
    },
    async get() {
      const { PLUGINS } = await import(plugins);
      return () => ({ __esModule: true, default: PLUGINS });
    },
  };
}
