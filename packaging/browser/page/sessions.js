// Which notebook a kernel belongs to.

import { coreutils } from "./packages.js";

/**
 * JupyterLite finds a running session by the name of its notebook, so notebooks of one name in two
 * folders would share a kernel. JupyterLab starts a session at a unique path, and names it later.
 * @param {Jupyter.Sessions} sessions
 */
export function keepSessionsApart(sessions) {
  const start = sessions.startNew.bind(sessions);
  sessions.startNew = (options, ...rest) => start({ ...options, name: options.path }, ...rest);
}

/**
 * The folder in which the kernel's notebook is now. The manager's public list lags behind a move.
 * @param {string} kernel
 * @param {Jupyter.Sessions} sessions
 */
export async function folderOf(kernel, sessions) {
  const running = await sessions._sessionAPIClient.listRunning();
  const session = running.find((session) => session.kernel?.id === kernel);
  return coreutils.PathExt.dirname(session?.path ?? "");
}
