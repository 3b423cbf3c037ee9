// The files as a running cell sees them, in the worker.

// The codes of `src/lang/files/hosted.rs`.
const MISSING = -1;
const IS_FOLDER = -2;
const UNDELIVERED = -3;

/** @implements {Staircase.Files} */
export class Files {
  #listing;
  #folder;
  #store;
  /**
   * What this cell has written is not in the listing.
   * @type {Map<string, Uint8Array>}
   */
  #written = new Map();

  /**
   * @param {Staircase.Listing} listing
   * @param {string} folder where a relative path starts
   * @param {(path: string, bytes: Uint8Array) => void} store
   */
  constructor(listing, folder, store) {
    this.#listing = listing;
    this.#folder = folder;
    this.#store = store;
  }

  /**
   * The path from the top of the file browser, above which there is nothing.
   * @param {string} name
   */
  #resolve(name) {
    const parts = [];
    for (const part of (name.startsWith("/") ? name : `${this.#folder}/${name}`).split("/")) {
      if (part === "..") parts.pop();
      else if (part !== "" && part !== ".") parts.push(part);
    }
    return { path: parts.join("/"), parent: parts.slice(0, -1).join("/") };
  }

  /** @param {string} name */
  read(name) {
    const { path } = this.#resolve(name);
    if (this.#listing.folders.has(path)) return IS_FOLDER;
    const own = this.#written.get(path);
    if (own) return own;
    const address = this.#listing.addresses.get(path);
    if (!address) return MISSING;
    const request = new XMLHttpRequest();
    request.open("GET", address, false);
    request.responseType = "arraybuffer";
    try {
      request.send();
    } catch {
      return UNDELIVERED;
    }
    return request.status === 200 ? new Uint8Array(request.response) : UNDELIVERED;
  }

  /**
   * @param {string} name
   * @param {Uint8Array} bytes
   */
  write(name, bytes) {
    const { path, parent } = this.#resolve(name);
    if (this.#listing.folders.has(path)) return IS_FOLDER;
    if (!this.#listing.folders.has(parent)) return MISSING;
    this.#written.set(path, bytes);
    this.#store(path, bytes);
    return 0;
  }
}
