// Brings the browser's stored copies up to date with the site, and loses nothing of the student's.

import { editionBehind, versionOf } from "./editions.js";
import { merge } from "./merge.js";
import { keepNotices } from "./notices.js";
import { coreutils } from "./packages.js";

const { PathExt } = coreutils;

/** @typedef {import("./storage.js").SiteDrive} SiteDrive */

/**
 * A stored file could not be reached once the site no longer has its folder.
 * @param {SiteDrive} drive
 * @param {string} folder
 */
async function keepFolder(drive, folder) {
  if (!folder || drive.catalogue.entry(folder) || (await drive.stored(folder))) return;
  await keepFolder(drive, PathExt.dirname(folder));
  await drive.save(folder, { type: "directory", format: "json" });
}

/**
 * Stores a copy under a name that no file has, and gives that name.
 * @param {SiteDrive} drive
 * @param {Jupyter.Model} copy
 */
async function setAside(drive, copy) {
  const ending = PathExt.extname(copy.path);
  const stem = copy.path.slice(0, copy.path.length - ending.length);
  for (let count = 1; ; count += 1) {
    const path = `${stem} (your copy${count > 1 ? ` ${count}` : ""})${ending}`;
    if (drive.catalogue.entry(path) || (await drive.stored(path))) continue;
    const name = PathExt.basename(path);
    await (await drive.storage).setItem(path, { ...copy, name, path });
    return name;
  }
}

/**
 * A stored notebook with the edition from which it was made, if that is known.
 * @param {SiteDrive} drive
 * @param {string} path
 */
async function withEdition(drive, path) {
  /** @type {Jupyter.Notebook | undefined} */
  const copy = await drive.get(path, { content: true, format: "json" }).then(
    ({ content }) => content,
    () => undefined,
  );
  const old = copy?.cells && (await editionBehind(drive.memory, path, copy));
  return old ? { copy, old } : undefined;
}

/**
 * Updates a stored copy that hides a newer file of the site, and says what has become of it.
 * @param {SiteDrive} drive
 * @param {Staircase.Published} entry
 */
async function update(drive, entry) {
  const { path, version } = entry;
  const stored = await drive.stored(path);
  if (!stored || stored.type === "directory") return undefined;
  const known = entry.type === "notebook" ? await withEdition(drive, path) : undefined;
  // A copy of any other file has the version that the site had when it was first stored.
  if ((known ? versionOf(known.copy) : stored.version) === version) return undefined;
  if (!known) {
    const name = await setAside(drive, stored);
    await drive.forgetPath(path);
    return `Your own version is now “${name}”.`;
  }
  const fresh = await drive.publishedNotebook(entry);
  // A host's own cache may still deliver the old file.
  if (versionOf(fresh) === versionOf(known.copy)) return undefined;
  const { notebook, hasOwnCells } = merge(known.old, fresh, known.copy);
  const name = hasOwnCells ? await setAside(drive, stored) : undefined;
  await drive.save(path, { type: "notebook", format: "json", content: notebook });
  return name ? `Your answers are in it. What you had before is kept as “${name}”.` : "";
}

/** @param {SiteDrive} drive */
export async function takeUpdates(drive) {
  const notices = new Map(drive.catalogue.changedPaths().map((path) => [path, ""]));
  for (const path of await (await drive.storage).keys()) {
    try {
      await keepFolder(drive, PathExt.dirname(path));
      const entry = drive.catalogue.entry(path);
      const outcome = entry && (await update(drive, entry));
      if (outcome !== undefined) notices.set(path, outcome);
    } catch (error) {
      notices.set(path, `You still have the old version (${error}). Reload the page to try again.`);
    }
  }
  await keepNotices(drive.memory, notices);
}
