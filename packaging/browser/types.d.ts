/** As much of JupyterLite as the kernel uses. */
declare namespace Jupyter {
  type Content = Record<string, unknown>;
  type Header = { msg_type: string; msg_id: string; date: string };
  type Message = {
    channel: string;
    header: Header;
    parent_header: Header;
    metadata: Content;
    content: Content;
  };
  type Entry = { path: string; type: string; last_modified: string };
  interface Contents {
    get(path: string, options: { content: true }): Promise<{ content: Entry[] }>;
    getDownloadUrl(path: string): Promise<string>;
    save(path: string, model: object): Promise<unknown>;
  }
  interface Application {
    restored: Promise<void>;
    shell: { widgets(area: string): Iterable<object> };
    commands: { execute(command: string, options: object): Promise<unknown> };
    serviceManager: { contents: Contents };
  }
  type KernelOptions = {
    id: string;
    name: string;
    location: string;
    sendMessage(message: Message): void;
  };
  interface KernelSpecs {
    register(kernel: { spec: object; create(options: KernelOptions): Promise<object> }): void;
  }
  interface KernelClient {
    interrupt(id: string): Promise<void>;
    getModel(id: string): Promise<object | undefined>;
  }
  type SignalClass = new (sender: object) => { emit(): void };
  /** By name, and then by version. */
  type SharedPackages = Record<string, Record<string, { get(): Promise<() => Content> }>>;
}

interface Window {
  _JUPYTERLAB?: Record<string, object>;
}

/** What passes between the page, the worker and the module. */
declare namespace Staircase {
  type Listing = { folders: Set<string>; addresses: Map<string, string> };
  type Request = { kind: string; content: Jupyter.Content; listing: Listing; folder: string };
  type Order = Request & {
    /** The first order to a worker has this. */
    start?: { module: WebAssembly.Module; checkpoint?: ArrayBuffer };
    stopFlag?: Int32Array;
  };
  type Output = { type: "output"; kind: string; content: Jupyter.Content };
  type Written = { type: "file"; path: string; bytes: Uint8Array };
  type Outcome =
    | { type: "answered"; reply?: Jupyter.Content; checkpoint?: ArrayBuffer }
    | { type: "ended"; cause: string };
  type News = Output | Written | Outcome;
  type Publish = (kind: string, content: Jupyter.Content) => void;

  /** A negative number is the code of an error. */
  interface Files {
    read(path: string): Uint8Array | number;
    write(path: string, bytes: Uint8Array): number;
  }
  type Surroundings = { files: Files; isInterrupted(): boolean; send: Publish };
  type Exports = {
    memory: WebAssembly.Memory;
    __stack_high: WebAssembly.Global;
    answer(length: number): void;
  };
}
