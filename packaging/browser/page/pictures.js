// The pictures that Markdown shows from files.

import { base64 } from "../kernel/drive.js";
import { rendermime } from "./packages.js";

/**
 * JupyterLab adds a query to the address of a picture, and the address of a stored file allows
 * none. So such a file is embedded. JupyterLite's own way to do that decodes paths in the drive.
 */
export class PictureResolver extends rendermime.RenderMimeRegistry.UrlResolver {
  /**
   * @param {string} url
   * @param {{tag: string}} [context]
   */
  async resolveUrl(url, context) {
    if (!this.isLocal(url)) return url;
    // A folder with a colon in its name would pass for the scheme of an address.
    const resolved = (await super.resolveUrl(url)).replaceAll(":", "%3A");
    if (!context || context.tag === "a") return resolved;
    const address = await this.getDownloadUrl(resolved);
    if (!address.startsWith("blob:")) return resolved;
    const file = await (await fetch(address)).blob();
    URL.revokeObjectURL(address);
    return `data:${file.type};base64,${base64(new Uint8Array(await file.arrayBuffer()))}`;
  }
}
