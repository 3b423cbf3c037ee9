// The thread in which cells run.

import { Abridger } from "./abridger.js";
import { Engine } from "./engine.js";
import { Files } from "./files.js";

/** @type {Engine | undefined} */
let engine;

/**
 * @param {Staircase.News} news
 * @param {ArrayBuffer} [moved]
 */
function tell(news, moved) {
  postMessage(news, { transfer: moved ? [moved] : [] });
}

/** @param {MessageEvent<Staircase.Order>} event */
onmessage = ({ data: order }) => {
  const { start, stopFlag } = order;
  if (start) engine = new Engine(start.module, start.checkpoint);
  if (!engine) throw new Error("the first order has to bring the module");
  /** @type {Jupyter.Content | undefined} */
  let reply;
  const output = new Abridger((kind, content) => tell({ type: "output", kind, content }));
  const cause = engine.answer(order.kind, order.content, {
    files: new Files(order.listing, order.folder, (path, bytes) =>
      tell({ type: "file", path, bytes }),
    ),
    isInterrupted: () => stopFlag !== undefined && Atomics.load(stopFlag, 0) !== 0,
    send(kind, content) {
      if (kind === "reply") reply = content;
      else output.send(kind, content);
    },
  });
  output.finish();
  if (cause) return tell({ type: "ended", cause });
  const checkpoint = order.kind === "execute_request" ? engine.checkpoint() : undefined;
  tell({ type: "answered", reply, checkpoint }, checkpoint);
};
