// The list of the site's own files, which `contents.py` writes.

import { coreutils } from "./packages.js";

const { PageConfig, PathExt, URLExt } = coreutils;

/** Where the memory keeps the list for a visit on which the host does not answer. */
const KEY = "catalogue";

/** @returns {Promise<Staircase.Published[] | undefined>} */
async function fetchEntries() {
  try {
    const response = await fetch(`${PageConfig.getBaseUrl()}contents.json`, { cache: "no-store" });
    return response.ok ? await response.json() : undefined;
  } catch {
    return undefined;
  }
}

export class Catalogue {
  #entries;
  #earlier;

  /**
   * @param {Staircase.Published[]} entries
   * @param {Staircase.Published[]} earlier the entries at the last visit
   */
  constructor(entries, earlier) {
    this.#entries = new Map(entries.map((entry) => [entry.path, entry]));
    this.#earlier = earlier;
  }

  /** @param {Jupyter.Store} memory */
  static async load(memory) {
    /** @type {Staircase.Published[]} */
    const earlier = (await memory.getItem(KEY)) ?? [];
    const entries = (await fetchEntries()) ?? earlier;
    await memory.setItem(KEY, entries).catch(console.warn);
    return new Catalogue(entries, earlier);
  }

  /** @param {string} path */
  entry(path) {
    return this.#entries.get(path);
  }

  /** @param {string} folder */
  entriesIn(folder) {
    return [...this.#entries.values()].filter(({ path }) => PathExt.dirname(path) === folder);
  }

  /**
   * Each version of a file has an address of its own, so no cache can answer with an older one.
   * @param {Staircase.Published} entry
   */
  address({ path, version }) {
    return `${PageConfig.getBaseUrl()}files/${URLExt.encodeParts(path)}?version=${version}`;
  }

  /** The files that the site had at the last visit, and now has in another version. */
  changedPaths() {
    return this.#earlier
      .filter(({ path, version }) => this.entry(path) && this.entry(path)?.version !== version)
      .map(({ path }) => path);
  }

  /** Whether the site has a new or changed file by now. */
  async isOutdated() {
    const entries = (await fetchEntries()) ?? [];
    return entries.some(({ path, version }) => this.entry(path)?.version !== version);
  }
}
