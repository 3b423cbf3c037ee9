// What the extension adds to JupyterLite. `application.py` turns off the plugins that these replace.

import { Drive } from "../kernel/drive.js";
import { Kernel } from "../kernel/kernel.js";
import { Catalogue } from "./catalogue.js";
import {
  fitNarrowScreens,
  focusFrontDocument,
  openFirstPage,
  protectLinkedPaths,
} from "./layout.js";
import { announceUpdates, watchForUpdates } from "./notices.js";
import { coreutils, forage, lite, rendermime, services, signaling } from "./packages.js";
import { PictureResolver } from "./pictures.js";
import { folderOf, keepSessionsApart } from "./sessions.js";
import { SiteDrive } from "./storage.js";
import { takeUpdates } from "./updates.js";

const SPEC = {
  name: "staircase",
  display_name: "Staircase",
  language: "staircase",
  argv: [],
  resources: { "logo-svg": new URL("../logo-svg.svg", import.meta.url).href },
};

const drivePlugin = {
  id: "staircase:drive",
  autoStart: true,
  provides: services.IDefaultDrive,
  requires: [forage.ILocalForage],
  /**
   * JupyterLite waits for the drive, so no document is open while the stored copies are updated.
   * @param {null} _
   * @param {{localforage: Jupyter.LocalForage}} storage
   */
  async activate(_, { localforage }) {
    const site = coreutils.PageConfig.getOption("baseUrl");
    const memory = localforage.createInstance({ name: `Staircase - ${site}` });
    const drive = new SiteDrive(await Catalogue.load(memory), memory, {
      localforage,
      storageName: `JupyterLite Storage - ${site}`,
    });
    await takeUpdates(drive);
    return drive;
  },
};

const picturePlugin = {
  id: "staircase:pictures",
  autoStart: true,
  provides: rendermime.IUrlResolverFactory,
  activate: () => ({
    /** @param {object} options */
    createResolver: (options) => new PictureResolver(options),
  }),
};

const kernelPlugin = {
  id: "staircase:kernel",
  autoStart: true,
  requires: [lite.IKernelSpecs, lite.IKernelClient],
  /**
   * @param {Jupyter.Application} app
   * @param {Jupyter.KernelSpecs} specs
   * @param {Jupyter.KernelClient} client
   */
  activate({ serviceManager: { contents, sessions } }, specs, client) {
    const drive = new Drive(contents);
    specs.register({
      spec: SPEC,
      create: async (options) =>
        new Kernel(options, drive, () => folderOf(options.id, sessions), signaling.Signal),
    });
    keepSessionsApart(sessions);

    // JupyterLite's own interrupt tells no kernel.
    client.interrupt = async (id) => {
      const kernel = await client.getModel(id);
      if (kernel instanceof Kernel) kernel.interrupt();
    };
  },
};

const visitPlugin = {
  id: "staircase:visit",
  autoStart: true,
  requires: [services.IDefaultDrive],
  /**
   * @param {Jupyter.Application} app
   * @param {SiteDrive} drive
   */
  activate(app, drive) {
    protectLinkedPaths();
    fitNarrowScreens(app);
    watchForUpdates(app, drive.catalogue);
    void openFirstPage(app)
      .finally(() => announceUpdates(app, drive.memory))
      .finally(() => focusFrontDocument(app));
  },
};

export const PLUGINS = [drivePlugin, picturePlugin, kernelPlugin, visitPlugin];
