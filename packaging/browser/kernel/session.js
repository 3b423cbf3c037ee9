// The session in its worker, as the page sees it.
//
// A worker can be asked to stop only through shared memory, which few hosts allow. Otherwise it
// has to be ended, and so it has after a panic. A new worker then starts from the checkpoint that
// the last cell left.

/** With shared memory, a cell that has not stopped after so many milliseconds is ended too. */
const PATIENCE = 3000;

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiled;

/** The module is stored in gzip's format, since not every host compresses what it sends. */
async function compile() {
  const response = await fetch(new URL("staircase.bin", import.meta.url));
  if (!response.ok || !response.body) throw new Error(`status ${response.status}`);
  const stream = response.body.pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(stream).arrayBuffer());
}

function loadModule() {
  compiled ??= compile().catch((error) => {
    compiled = undefined;
    throw error;
  });
  return compiled;
}

export class Session {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {ArrayBuffer | undefined} */
  #checkpoint;
  #stopFlag = crossOriginIsolated ? new Int32Array(new SharedArrayBuffer(4)) : undefined;
  /**
   * Ends the request that is being answered.
   * @type {((outcome: Staircase.Outcome) => void) | undefined}
   */
  #finish;

  /**
   * @param {Staircase.Request} request
   * @param {(news: Staircase.Output | Staircase.Written) => void} listener
   * @returns {Promise<Staircase.Outcome>}
   */
  async answer(request, listener) {
    /** @type {Promise<Staircase.Outcome>} */
    const finished = new Promise((resolve) => (this.#finish = resolve));
    this.#begin(request, listener).catch((error) =>
      this.end(`the kernel could not be loaded (${error})`),
    );
    const outcome = await finished;
    this.#finish = undefined;
    if (outcome.type === "answered") this.#checkpoint = outcome.checkpoint ?? this.#checkpoint;
    return outcome;
  }

  /**
   * @param {Staircase.Request} request
   * @param {(news: Staircase.Output | Staircase.Written) => void} listener
   */
  async #begin(request, listener) {
    const finish = this.#finish;
    if (this.#stopFlag) Atomics.store(this.#stopFlag, 0, 0);
    const module = await loadModule();
    if (finish !== this.#finish) return;
    const start = this.#worker ? undefined : { module, checkpoint: this.#checkpoint };
    this.#worker ??= new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    this.#worker.onerror = (event) => this.end(event.message ?? "the kernel could not be loaded");
    /** @param {MessageEvent<Staircase.News>} event */
    this.#worker.onmessage = ({ data: news }) => {
      if (news.type === "ended") this.end(news.cause);
      else if (news.type === "answered") finish?.(news);
      else listener(news);
    };
    /** @type {Staircase.Order} */
    const order = { ...request, start, stopFlag: this.#stopFlag };
    this.#worker.postMessage(order);
  }

  interrupt() {
    const finish = this.#finish;
    if (!finish) return;
    if (!this.#stopFlag) return this.end("interrupted");
    Atomics.store(this.#stopFlag, 0, 1);
    setTimeout(() => finish === this.#finish && this.end("interrupted"), PATIENCE);
  }

  /** @param {string} cause */
  end(cause) {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#finish?.({ type: "ended", cause });
  }
}
