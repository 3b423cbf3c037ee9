// A kernel of JupyterLite. It addresses the messages whose contents come from the module.

import { Session } from "./session.js";

/** @type {Staircase.Listing} */
const NO_FILES = { folders: new Set(), addresses: new Map() };

/** A cell can fail before the rest of a "Run All" has arrived, so its reply waits this long. */
const QUIET = 30;

/** `crypto.randomUUID` exists only on a secure page. */
export function uniqueName() {
  return Array.from(crypto.getRandomValues(new Uint32Array(4)), (n) => n.toString(16)).join("-");
}

export class Kernel {
  isDisposed = false;
  ready = Promise.resolve();
  #sendMessage;
  #drive;
  #folder;
  #session = new Session();
  /** The number of the last cell. The page counts, since a checkpoint would turn the count back. */
  #count = 0;
  /** The number of the last cell that the checkpoint holds. */
  #keptCount = 0;
  /** Whether a cell has been answered since the checkpoint was made. */
  #isCheckpointOld = false;
  #isInterrupted = false;
  /** This is settled once every request that has arrived has its answer. */
  #queue = Promise.resolve();
  /** The number of requests so far. */
  #arrived = 0;
  /** The cells among so many first requests are not to begin. */
  #abortedUpTo = 0;

  /**
   * @param {Jupyter.KernelOptions} options
   * @param {import("./drive.js").Drive} drive
   * @param {() => Promise<string>} folder gives the folder in which the notebook is now
   * @param {Jupyter.SignalClass} Signal
   */
  constructor(options, drive, folder, Signal) {
    this.id = options.id;
    this.name = options.name;
    this.location = options.location;
    this.disposed = new Signal(this);
    this.#sendMessage = options.sendMessage;
    this.#drive = drive;
    this.#folder = folder;
  }

  dispose() {
    if (this.isDisposed) return;
    this.isDisposed = true;
    this.#session.end("the kernel has been shut down");
    this.disposed.emit();
  }

  interrupt() {
    this.#isInterrupted = true;
    this.#abortWaiting();
    this.#session.interrupt();
  }

  /**
   * Requests wait here and not in JupyterLite, which would drop them after any error, even in a
   * cell with the tag `raises-exception`, and would never answer them.
   * @param {Jupyter.Message} request
   */
  async handleMessage(request) {
    const number = ++this.#arrived;
    this.#queue = this.#queue.then(() => this.#answer(request, number)).catch(console.error);
  }

  #abortWaiting() {
    this.#abortedUpTo = this.#arrived;
  }

  /**
   * @param {Jupyter.Message} request
   * @param {number} number
   */
  async #answer(request, number) {
    if (this.isDisposed) return;
    const { content, header } = request;
    /** @type {Staircase.Publish} */
    const publish = (kind, content) => this.#send(request, "iopub", kind, content);
    publish("status", { execution_state: "busy" });
    /** @type {Jupyter.Content | undefined} */
    let reply;
    if (header.msg_type !== "execute_request") {
      reply = await this.#ask(header.msg_type, content, publish);
    } else if (number <= this.#abortedUpTo) {
      reply = { status: "aborted" };
    } else {
      reply = await this.#execute(content, publish);
      if (reply?.status === "error" && !content.silent && content.stop_on_error !== false) {
        await new Promise((resolve) => setTimeout(resolve, QUIET));
        this.#abortWaiting();
      }
    }
    if (reply) this.#send(request, "shell", header.msg_type.replace("_request", "_reply"), reply);
    publish("status", { execution_state: "idle" });
  }

  /**
   * @param {Jupyter.Message} request
   * @param {string} channel
   * @param {string} kind
   * @param {Jupyter.Content} content
   */
  #send(request, channel, kind, content) {
    if (this.isDisposed) return;
    const date = new Date().toISOString();
    const header = { ...request.header, msg_id: uniqueName(), msg_type: kind, date };
    this.#sendMessage({ channel, header, parent_header: request.header, metadata: {}, content });
  }

  /**
   * A request that runs no cell.
   * @param {string} kind
   * @param {Jupyter.Content} content
   * @param {Staircase.Publish} publish
   */
  async #ask(kind, content, publish) {
    const outcome = await this.#session.answer(
      { kind, content, listing: NO_FILES, folder: "" },
      (news) => news.type === "output" && publish(news.kind, news.content),
    );
    return outcome.type === "answered" ? outcome.reply : this.#afterEnd(outcome.cause);
  }

  /**
   * @param {Jupyter.Content} cell
   * @param {Staircase.Publish} publish
   */
  async #execute(cell, publish) {
    this.#isInterrupted = false;
    const listing = await this.#drive.list().catch(() => NO_FILES);
    const folder = await this.#folder();
    if (!cell.silent && cell.store_history !== false) this.#count += 1;
    const content = { ...cell, execution_count: this.#count };
    /** @type {Promise<string | undefined>} */
    let storing = Promise.resolve(undefined);
    /** What names the cell's display of progress, once it has one. */
    let transient;
    const answering = this.#session.answer(
      { kind: "execute_request", content, listing, folder },
      (news) => {
        if (news.type === "file") {
          storing = storing.then(async (fault) => (await this.#store(news)) ?? fault);
        } else {
          transient ??= news.content.transient;
          publish(news.kind, news.content);
        }
      },
    );
    if (this.#isInterrupted) this.#session.interrupt();
    const outcome = await answering;
    const storingFault = await storing;

    let error;
    if (outcome.type === "ended") {
      const nothing = { data: { "text/plain": "" }, metadata: {}, transient };
      if (transient) publish("update_display_data", nothing);
      error = this.#afterEnd(outcome.cause);
    } else {
      this.#isCheckpointOld = !outcome.checkpoint;
      if (outcome.checkpoint) this.#keptCount = this.#count;
      if (!storingFault) return outcome.reply;
      error = failure(storingFault);
    }
    publish("error", error);
    return { ...error, execution_count: this.#count };
  }

  /**
   * Stores a file, or tells why it could not.
   * @param {Staircase.Written} file
   */
  async #store({ path, bytes }) {
    try {
      await this.#drive.store(path, bytes);
      return undefined;
    } catch (error) {
      return `cannot write ${path}: the browser did not store it (${error})`;
    }
  }

  /**
   * The error for a worker that has been ended, with what is lost.
   * @param {string} cause
   */
  #afterEnd(cause) {
    const kept = this.#keptCount ? `is as it was after cell ${this.#keptCount}` : "is empty again";
    const note = this.#isCheckpointOld
      ? `the session had grown too large to be copied, so it ${kept}`
      : "what this cell defined is lost; the earlier cells' definitions and all files are kept";
    this.#isCheckpointOld = false;
    return failure(cause, `note: ${note}`);
  }
}

/**
 * @param {string} cause
 * @param {string[]} notes
 */
function failure(cause, ...notes) {
  const ename = cause === "interrupted" ? "KeyboardInterrupt" : "Error";
  return { status: "error", ename, evalue: cause, traceback: [`error: ${cause}`, ...notes] };
}
