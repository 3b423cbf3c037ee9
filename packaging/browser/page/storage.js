// The files of the file browser: those of the site, under the copies that the browser stores.
//
// JupyterLite's drive takes a path for a piece of an address, so it misreads `%`, `#` and `:`, and
// it lets the HTTP cache answer for the site. Every method of this one takes a path literally.

import { base64 } from "../kernel/drive.js";
import { rememberEdition } from "./editions.js";
import { withJoinedLines } from "./lines.js";
import { coreutils, lite, services } from "./packages.js";

const { PathExt } = coreutils;

/**
 * What gives this path back when JupyterLite decodes it.
 * @param {string} path
 */
function escaped(path) {
  return path.replaceAll("%", "%25");
}

export class SiteDrive extends lite.BrowserStorageDrive {
  /**
   * @param {import("./catalogue.js").Catalogue} catalogue
   * @param {Jupyter.Store} memory what the extension keeps from one visit to the next
   * @param {{localforage: Jupyter.LocalForage, storageName: string}} options
   */
  constructor(catalogue, memory, options) {
    super(options);
    this.catalogue = catalogue;
    this.memory = memory;
  }

  /**
   * The browser's own copy, if it has one.
   * @param {string} path
   * @returns {Promise<Jupyter.Model | null>}
   */
  async stored(path) {
    return (await this.storage).getItem(path);
  }

  /**
   * @param {string} path
   * @param {Jupyter.Wish} [wish]
   */
  async get(path, wish) {
    const model = await super.get(escaped(path), wish);
    if (!wish?.content) return model;
    if (model.type === "notebook" && model.format === "json") {
      return { ...model, content: withJoinedLines(model.content) };
    }
    if (wish.format || model.format !== "base64") return model;
    // Download names no format, and would save the base64 itself for a notebook or for plain text.
    const bytes = { ...model, mimetype: "application/octet-stream" };
    if (model.type !== "notebook") return bytes;
    return super.get(escaped(path), { ...wish, format: "json" }).catch(() => bytes);
  }

  /** @param {string} path */
  async getDownloadUrl(path) {
    const entry = this.catalogue.entry(path);
    if (entry && !(await this.stored(path))) return this.catalogue.address(entry);
    return super.getDownloadUrl(escaped(path));
  }

  /**
   * @param {string} path
   * @param {Partial<Jupyter.Model>} model
   */
  save(path, model) {
    return super.save(escaped(path), model);
  }

  /** @param {string} path */
  delete(path) {
    return super.delete(escaped(path));
  }

  /** @param {string} path */
  createCheckpoint(path) {
    return super.createCheckpoint(escaped(path));
  }

  /**
   * @param {string} path
   * @param {string} id
   */
  restoreCheckpoint(path, id) {
    return super.restoreCheckpoint(escaped(path), id);
  }

  /**
   * @param {string} path
   * @param {string} id
   */
  deleteCheckpoint(path, id) {
    return super.deleteCheckpoint(escaped(path), id);
  }

  /**
   * @param {string} from
   * @param {string} to
   */
  async rename(from, to) {
    if (await this.stored(to)) {
      // At this status JupyterLab asks whether to overwrite the file.
      const conflict = new Response(null, { status: 409 });
      throw new services.ServerConnection.ResponseError(conflict, `${to} already exists`);
    }
    await this._ensureParentDirectoryExists(to);
    const moved = await this.#move(from, to);
    this._fileChanged.emit({ type: "rename", oldValue: { path: from }, newValue: moved });
    return moved;
  }

  /**
   * @param {string} from
   * @param {string} to
   */
  async #move(from, to) {
    const model = await this.get(from, { content: true });
    const isFolder = model.type === "directory";
    const moved = {
      ...model,
      name: PathExt.basename(to),
      path: to,
      content: isFolder ? null : model.content,
      version: this.catalogue.entry(to)?.version,
    };
    await (await this.storage).setItem(to, moved);
    for (const { name } of isFolder ? model.content : []) {
      await this.#move(`${from}/${name}`, `${to}/${name}`);
    }
    await this.forgetPath(from);
    return moved;
  }

  /**
   * The site's own notebook, whatever copy the browser has.
   * @param {Staircase.Published} entry
   * @returns {Promise<Jupyter.Notebook>}
   */
  async publishedNotebook(entry) {
    const notebook = withJoinedLines(await (await this.#fetch(entry)).json());
    await rememberEdition(this.memory, entry.path, notebook);
    return notebook;
  }

  /** @param {Staircase.Published} entry */
  async #fetch(entry) {
    const response = await fetch(this.catalogue.address(entry));
    if (!response.ok) throw new Error(`the site did not deliver ${entry.path}`);
    return response;
  }

  /**
   * JupyterLite asks this for the site's entries in a folder.
   * @param {string} folder
   */
  async _getServerDirectory(folder) {
    return new Map(this.catalogue.entriesIn(folder).map((entry) => [entry.name, entry]));
  }

  /**
   * JupyterLite asks this for the site's own file, even where it then takes the stored copy.
   * @param {string} path
   * @param {Jupyter.Wish} [wish]
   */
  async _getServerContents(path, wish) {
    const entry = this.catalogue.entry(path);
    if (!entry) return null;
    if (entry.type === "directory") return { ...entry, content: this.catalogue.entriesIn(path) };
    if (!wish?.content || (await this.stored(path))) return entry;
    if (entry.type === "notebook") {
      return { ...entry, format: "json", content: await this.publishedNotebook(entry) };
    }
    // Decoding the file as text would spoil every other encoding.
    const bytes = await (await this.#fetch(entry)).arrayBuffer();
    return { ...entry, format: "base64", content: base64(new Uint8Array(bytes)) };
  }
}
