// Tells the student that the site has changed.

import { apputils, widgets } from "./packages.js";

/** Where the memory keeps the notices until they have been dismissed. */
const KEY = "unread notices";
/** So many milliseconds pass between two looks at the site, if the student stays in the tab. */
const LOOK_EVERY = 5 * 60_000;

/**
 * @param {Jupyter.Store} memory
 * @returns {Promise<[string, string][]>}
 */
async function unread(memory) {
  return (await memory.getItem(KEY)) ?? [];
}

/**
 * @param {Jupyter.Store} memory
 * @param {Map<string, string>} notices for each changed file, what has become of the student's copy
 */
export async function keepNotices(memory, notices) {
  const all = new Map([...(await unread(memory)), ...notices]);
  await memory.setItem(KEY, [...all]).catch(console.warn);
}

/**
 * @param {Jupyter.Application} app
 * @param {Jupyter.Store} memory
 */
export async function announceUpdates(app, memory) {
  await app.restored;
  const notices = await unread(memory);
  if (notices.length === 0) return;
  const list = document.createElement("ul");
  list.style.cssText = "margin: 0; padding-left: 1.5em; line-height: 1.5";
  for (const [path, outcome] of notices) {
    const name = Object.assign(document.createElement("b"), { textContent: path });
    list.appendChild(document.createElement("li")).append(name, ` has changed. ${outcome}`);
  }
  await apputils.showDialog({
    title: "The site has been updated",
    body: new widgets.Widget({ node: list }),
    buttons: [apputils.Dialog.okButton()],
  });
  await memory.removeItem(KEY);
}

/**
 * A tab may stay open for days. Its documents are not changed under the student's hands.
 * @param {Jupyter.Application} app
 * @param {import("./catalogue.js").Catalogue} catalogue
 */
export function watchForUpdates(app, catalogue) {
  let isAnnounced = false;
  async function saveAndReload() {
    await app.commands.execute("docmanager:save-all");
    location.reload();
  }
  async function look() {
    if (isAnnounced || !(await catalogue.isOutdated()) || isAnnounced) return;
    isAnnounced = true;
    apputils.Notification.info(
      "The site has new or corrected files. Reloading restarts the kernel.",
      {
        autoClose: false,
        actions: [{ label: "Save and reload", callback: saveAndReload }],
      },
    );
  }
  addEventListener("focus", look);
  setInterval(look, LOOK_EVERY);
}
