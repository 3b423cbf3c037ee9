// One instance of the WebAssembly module, with the functions that it imports.
// `src/browser.rs` is the other half.

const PAGE_BYTES = 1 << 16;
/** Copying more than this after each cell would be felt. */
const LARGEST_CHECKPOINT = 256 << 20;

const decoder = new TextDecoder();

/**
 * Why the module has ended without a panic.
 * @param {unknown} error
 */
function causeOf(error) {
  // A browser's stack is short. Chromium and Safari call that a RangeError.
  if (error instanceof Error && ["RangeError", "InternalError"].includes(error.name)) {
    return "this is nested too deeply for the browser";
  }
  // An allocation that fails is the only thing that aborts without a panic.
  const isAbort = error instanceof WebAssembly.RuntimeError && /unreachable/i.test(error.message);
  return isAbort ? "the browser has no more memory" : `internal error: ${error}`;
}

export class Engine {
  #exports;
  /**
   * The bytes that the module has been told of, and fetches next.
   * @type {Uint8Array}
   */
  #offered = new Uint8Array();
  /** @type {Staircase.Surroundings | undefined} */
  #surroundings;
  /** @type {string | undefined} */
  #panic;

  /**
   * @param {WebAssembly.Module} module
   * @param {ArrayBuffer} [checkpoint]
   */
  constructor(module, checkpoint) {
    const instance = new WebAssembly.Instance(module, { host: this.#imports() });
    this.#exports = /** @type {Staircase.Exports} */ (instance.exports);
    if (checkpoint) {
      const missing = checkpoint.byteLength - this.#state().length;
      this.#exports.memory.grow(missing / PAGE_BYTES);
      this.#state().set(new Uint8Array(checkpoint));
    }
  }

  /** The memory above the stack, which is empty between two requests. */
  #state() {
    return new Uint8Array(this.#exports.memory.buffer, this.#exports.__stack_high.value);
  }

  /** A copy of the whole state, unless that is too large. */
  checkpoint() {
    const state = this.#state();
    return state.length <= LARGEST_CHECKPOINT ? state.slice().buffer : undefined;
  }

  /**
   * An address above 2 GiB arrives as a negative number.
   * @param {number} address
   * @param {number} length
   */
  #bytes(address, length) {
    return new Uint8Array(this.#exports.memory.buffer, address >>> 0, length >>> 0);
  }

  #imports() {
    const surroundings = () => /** @type {Staircase.Surroundings} */ (this.#surroundings);
    /** @type {(address: number, length: number) => string} */
    const text = (address, length) => decoder.decode(this.#bytes(address, length));
    /** @type {(address: number) => void} */
    const deliver = (address) => {
      this.#bytes(address, this.#offered.length).set(this.#offered);
      this.#offered = new Uint8Array();
    };
    /** @type {Record<string, (...numbers: number[]) => number | void>} */
    const imports = {
      milliseconds: () => performance.now(),
      random_word: () => crypto.getRandomValues(new Uint32Array(1))[0],
      is_interrupted: () => Number(surroundings().isInterrupted()),
      read_request: deliver,
      send: (address, length) => {
        const [kind, content] = JSON.parse(text(address, length));
        if (kind === "panic") this.#panic = content;
        else surroundings().send(kind, content);
      },
      open_file: (path, length) => {
        const found = surroundings().files.read(text(path, length));
        if (typeof found === "number") return found;
        this.#offered = found;
        return found.length;
      },
      read_file: deliver,
      write_file: (path, pathLength, address, length) =>
        surroundings().files.write(text(path, pathLength), this.#bytes(address, length).slice()),
    };
    return imports;
  }

  /**
   * Answers a request. If the module ends instead, this gives the cause, and the engine is of
   * no further use.
   * @param {string} kind
   * @param {object} content
   * @param {Staircase.Surroundings} surroundings
   * @returns {string | undefined}
   */
  answer(kind, content, surroundings) {
    this.#surroundings = surroundings;
    // Half of a surrogate pair is no text to Rust.
    const request = JSON.stringify([kind, content], (_, value) =>
      typeof value === "string" ? decoder.decode(new TextEncoder().encode(value)) : value,
    );
    this.#offered = new TextEncoder().encode(request);
    try {
      this.#exports.answer(this.#offered.length);
      return undefined;
    } catch (error) {
      return this.#panic ?? causeOf(error);
    }
  }
}
