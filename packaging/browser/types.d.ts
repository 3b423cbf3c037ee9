/** As much of JupyterLite as the extension uses. */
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
  type Cell = {
    id: string;
    cell_type: string;
    source: unknown;
    metadata: Content;
    attachments?: Record<string, Content>;
    outputs?: { text?: unknown; data?: Content }[];
  };
  type Notebook = { cells: Cell[]; metadata?: { staircase_version?: string } };
  type Entry = { name: string; path: string; type: string; last_modified: string };
  /** The type of the content depends on the format. */
  type Model = Entry & { format: string; mimetype: string; content: any; version?: string };
  type Wish = { content?: boolean; format?: string };
  interface Contents {
    get(path: string, options: { content: true }): Promise<{ content: Entry[] }>;
    getDownloadUrl(path: string): Promise<string>;
    save(path: string, model: object): Promise<unknown>;
  }
  interface Sessions {
    startNew(options: { path: string; name: string }, ...rest: unknown[]): Promise<unknown>;
    _sessionAPIClient: { listRunning(): Promise<{ path: string; kernel?: { id: string } }[]> };
  }
  type Signal<News> = { connect(listener: (sender: unknown, news: News) => void): void };
  type Tab = { id: string; isVisible: boolean };
  type Document = Tab & { context: object; revealed: Promise<void> };
  interface Application {
    restored: Promise<void>;
    shell: {
      currentWidget: Tab | null;
      widgets(area: string): Iterable<Tab | Document>;
      activateById(id: string): void;
      collapseLeft(): void;
      isSideTabBarVisible(side: string): boolean;
      toggleSideTabBarVisibility(side: string): void;
      currentChanged: Signal<unknown>;
    };
    commands: {
      execute(command: string, options?: object): Promise<unknown>;
      commandExecuted: Signal<{ id: string; result: Promise<unknown> }>;
    };
    serviceManager: { contents: Contents; sessions: Sessions };
  }
  interface Store {
    getItem<Item>(key: string): Promise<Item | null>;
    setItem(key: string, item: unknown): Promise<unknown>;
    removeItem(key: string): Promise<void>;
    keys(): Promise<string[]>;
  }
  type LocalForage = { createInstance(options: { name: string }): Store };
  class BrowserStorageDrive {
    constructor(options: object);
    storage: Promise<Store>;
    get(path: string, wish?: Wish): Promise<Model>;
    getDownloadUrl(path: string): Promise<string>;
    save(path: string, model: Partial<Model>): Promise<Model>;
    delete(path: string): Promise<void>;
    forgetPath(path: string): Promise<void>;
    createCheckpoint(path: string): Promise<unknown>;
    restoreCheckpoint(path: string, id: string): Promise<void>;
    deleteCheckpoint(path: string, id: string): Promise<void>;
    _ensureParentDirectoryExists(path: string): Promise<void>;
    _fileChanged: { emit(change: object): void };
  }
  class UrlResolver {
    constructor(options: object);
    isLocal(url: string): boolean;
    resolveUrl(url: string): Promise<string>;
    getDownloadUrl(url: string): Promise<string>;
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
  type Packages = {
    "@jupyterlab/apputils": {
      Dialog: { okButton(): object };
      Notification: { info(message: string, options: object): string };
      showDialog(options: object): Promise<unknown>;
    };
    "@jupyterlab/coreutils": {
      PageConfig: { getBaseUrl(): string; getOption(name: string): string };
      PathExt: Record<"basename" | "dirname" | "extname", (path: string) => string>;
      URLExt: { encodeParts(path: string): string };
    };
    "@jupyterlab/rendermime": {
      IUrlResolverFactory: unknown;
      RenderMimeRegistry: { UrlResolver: typeof UrlResolver };
    };
    "@jupyterlab/services": {
      IDefaultDrive: unknown;
      ServerConnection: { ResponseError: new (response: Response, message: string) => Error };
    };
    "@jupyterlite/localforage": { ILocalForage: unknown };
    "@jupyterlite/services": {
      BrowserStorageDrive: typeof BrowserStorageDrive;
      IKernelClient: unknown;
      IKernelSpecs: unknown;
    };
    "@lumino/signaling": { Signal: SignalClass };
    "@lumino/widgets": { Widget: new (options: { node: HTMLElement }) => object };
  };
  /** By name, and then by version. */
  type SharedPackages = Record<string, Record<string, { get(): Promise<() => unknown> }>>;
  type Extension = {
    packages: SharedPackages;
    init(packages: SharedPackages): void;
    get(): Promise<() => object>;
  };
}

interface Window {
  _JUPYTERLAB: Record<string, Jupyter.Extension>;
}

/** What passes between the page, the worker and the module. */
declare namespace Staircase {
  /** An entry of `contents.json`. Its version changes with its content. */
  type Published = Jupyter.Entry & { version: string };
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
