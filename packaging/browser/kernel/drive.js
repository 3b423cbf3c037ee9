// The files of the file browser, as the kernel reaches them.
//
// The page can reach them only asynchronously, and a running cell cannot wait. So before each
// cell the worker gets an address for every file, and a worker may fetch from one at once.

/** @param {Uint8Array} bytes */
export function base64(bytes) {
  const piece = 3 << 12;
  let text = "";
  for (let start = 0; start < bytes.length; start += piece) {
    text += btoa(String.fromCharCode(...bytes.subarray(start, start + piece)));
  }
  return text;
}

export class Drive {
  #contents;
  /** @type {Map<string, {modified: string, address: string}>} */
  #known = new Map();

  /** @param {Jupyter.Contents} contents */
  constructor(contents) {
    this.#contents = contents;
  }

  /** @returns {Promise<Staircase.Listing>} */
  async list() {
    const listing = { folders: new Set([""]), addresses: new Map() };
    for (const folder of listing.folders) {
      const { content } = await this.#contents.get(folder, { content: true });
      for (const entry of content) {
        if (entry.type === "directory") listing.folders.add(entry.path);
        else listing.addresses.set(entry.path, await this.#addressOf(entry));
      }
    }
    return listing;
  }

  /**
   * The address of a stored file holds a copy of it, and so is kept until the file changes.
   * @param {Jupyter.Entry} entry
   */
  async #addressOf({ path, last_modified: modified }) {
    const known = this.#known.get(path);
    if (known?.modified === modified) return known.address;
    const address = await this.#contents.getDownloadUrl(path);
    this.#forget(path);
    this.#known.set(path, { modified, address });
    return address;
  }

  /** @param {string} path */
  #forget(path) {
    URL.revokeObjectURL(this.#known.get(path)?.address ?? "");
    this.#known.delete(path);
  }

  /**
   * @param {string} path
   * @param {Uint8Array} bytes
   */
  async store(path, bytes) {
    const model = { type: "file", format: "base64", content: base64(bytes) };
    await this.#contents.save(path, model);
    this.#forget(path);
  }
}
