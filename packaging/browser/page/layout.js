// What a visitor sees first.

const FIRST_PAGE = "index.ipynb";
/** JupyterLab's style sheets take this for a phone. */
const NARROW = matchMedia("(max-width: 760px)");

/** @param {Jupyter.Application} app */
function documents(app) {
  return [...app.shell.widgets("main")].filter((widget) => "context" in widget);
}

/**
 * A visitor who has no notebook open, and has asked for none, gets the first page.
 * @param {Jupyter.Application} app
 */
export async function openFirstPage(app) {
  if (new URLSearchParams(location.search).has("path")) return;
  await app.restored;
  if (documents(app).length > 0) return;
  const { content } = await app.serviceManager.contents.get("", { content: true });
  if (!content.some((entry) => entry.path === FIRST_PAGE)) return;
  await app.commands.execute("docmanager:open", { path: FIRST_PAGE });
}

/**
 * A document that is still loading may miss the focus, and the menus then have nothing to act on.
 * A dialog keeps the focus from it too, so this comes after any notice has been dismissed.
 * @param {Jupyter.Application} app
 */
export async function focusFrontDocument(app) {
  await Promise.allSettled(documents(app).map((page) => page.revealed));
  if (app.shell.currentWidget?.isVisible) return;
  const front = documents(app).find((page) => page.isVisible);
  if (front) app.shell.activateById(front.id);
}

/** JupyterLite decodes the paths of a link such as `lab/?path=100%25.ipynb` once too often. */
export function protectLinkedPaths() {
  const address = new URL(location.href);
  const paths = address.searchParams.getAll("path");
  if (!paths.some((path) => path.includes("%"))) return;
  address.searchParams.delete("path");
  for (const path of paths) address.searchParams.append("path", encodeURIComponent(path));
  history.replaceState(history.state, "", address);
}

/**
 * A phone has no room for the side bars beside a document, so opening one folds them away.
 * @param {Jupyter.Application} app
 */
export function fitNarrowScreens(app) {
  function makeRoom() {
    if (!NARROW.matches || documents(app).length === 0) return;
    app.shell.collapseLeft();
    if (app.shell.isSideTabBarVisible("right")) app.shell.toggleSideTabBarVisibility("right");
  }
  void app.restored.then(makeRoom);
  NARROW.addEventListener("change", makeRoom);
  app.commands.commandExecuted.connect((_, { id, result }) => {
    // A link to a notebook also shows its folder, with the second of these commands.
    if (["docmanager:open", "docmanager:show-in-file-browser"].includes(id))
      void result.then(makeRoom);
  });
  app.shell.currentChanged.connect(makeRoom);
}
