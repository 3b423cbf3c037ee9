// Registers the kernel with JupyterLite.

import { Drive } from "./drive.js";
import { Kernel } from "./kernel.js";

const FIRST_PAGE = "index.ipynb";

const SPEC = {
  name: "staircase",
  display_name: "Staircase",
  language: "staircase",
  argv: [],
  resources: { "logo-svg": new URL("logo-svg.svg", import.meta.url).href },
};

/**
 * A visitor who has no notebook open, and has asked for none, gets the first page.
 * @param {Jupyter.Application} app
 */
async function openFirstPage(app) {
  if (new URLSearchParams(location.search).has("path")) return;
  await app.restored;
  if ([...app.shell.widgets("main")].some((widget) => "context" in widget)) return;
  const { content } = await app.serviceManager.contents.get("", { content: true });
  if (content.some((entry) => entry.path === FIRST_PAGE)) {
    await app.commands.execute("docmanager:open", { path: FIRST_PAGE });
  }
}

/**
 * @param {{IKernelSpecs: unknown, IKernelClient: unknown}} services
 * @param {Jupyter.SignalClass} Signal
 */
export function pluginFrom(services, Signal) {
  return {
    id: "staircase:kernel",
    autoStart: true,
    requires: [services.IKernelSpecs, services.IKernelClient],
    /**
     * @param {Jupyter.Application} app
     * @param {Jupyter.KernelSpecs} specs
     * @param {Jupyter.KernelClient} client
     */
    activate(app, specs, client) {
      const drive = new Drive(app.serviceManager.contents);
      specs.register({ spec: SPEC, create: async (options) => new Kernel(options, drive, Signal) });

      // JupyterLite's own interrupt only drops the cells that wait, and tells no kernel.
      const dropWaitingCells = client.interrupt.bind(client);
      client.interrupt = async (id) => {
        await dropWaitingCells(id);
        const kernel = await client.getModel(id);
        if (kernel instanceof Kernel) kernel.interrupt();
      };
      void openFirstPage(app);
    },
  };
}
