// Keeps a cell's output to what a tab can show.
//
// The time that JupyterLab needs for printed text grows with the square of its length, and a loop
// prints faster than that. Past the limits the cell runs on, and only the end of its text follows.

const MOST = { lines: 5000, characters: 2 << 20, displays: 500, displayed: 32 << 20 };
const LAST_LINES = 20;
const LAST_CHARACTERS = 10_000;

const NOTE =
  `note: a cell in the browser shows at most ${MOST.lines} lines, ${MOST.characters >> 20} MiB of ` +
  `text and ${MOST.displays} values. This one runs on unseen; write(FILE, …) has no such limit\n`;

/** @param {string} text */
function countLines(text) {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count += 1;
  return count;
}

export class Abridger {
  #publish;
  #room = { ...MOST };
  #isFull = false;
  #unseen = { lines: 0, values: 0 };
  /** The end of the text that has not been shown. */
  #tail = "";

  /** @param {Staircase.Publish} publish */
  constructor(publish) {
    this.#publish = publish;
  }

  /**
   * @param {string} kind
   * @param {Jupyter.Content} content
   */
  send(kind, content) {
    if (kind === "stream") return this.#print(String(content.name), String(content.text));
    if (kind === "display_data" && !content.transient) return this.#display(content);
    if (kind === "execute_result" || kind === "error") this.finish();
    this.#publish(kind, content);
  }

  /** Says how much has been left out, and shows the last lines of it. */
  finish() {
    const { lines, values } = this.#unseen;
    if (!this.#tail && !values) return;
    const pieces = this.#tail.split(/(?<=\n)/);
    // The first piece of a tail that has been cut is only the end of a line.
    const isCut = this.#tail.length === LAST_CHARACTERS;
    const last = pieces.slice(Number(isCut)).slice(-LAST_LINES).join("");
    const counts = Object.entries({ line: lines - countLines(last), value: values })
      .filter(([, count]) => count > 0)
      .map(([noun, count]) => `${count} ${noun}${count > 1 ? "s" : ""}`);
    const text = `note: ${counts.join(" and ") || "nothing"} left out\n`;
    this.#publish("stream", { name: "stderr", text });
    if (last) this.#publish("stream", { name: "stdout", text: last });
    this.#unseen = { lines: 0, values: 0 };
    this.#tail = "";
  }

  /**
   * @param {string} name
   * @param {string} text
   */
  #print(name, text) {
    const end = this.#isFull ? 0 : this.#take(text);
    if (end > 0) this.#publish("stream", { name, text: text.slice(0, end) });
    if (end === text.length) return;
    this.#fill();
    const rest = text.slice(end);
    this.#unseen.lines += countLines(rest);
    this.#tail = (this.#tail + rest.slice(-LAST_CHARACTERS)).slice(-LAST_CHARACTERS);
  }

  /**
   * Takes room for as many whole lines as fit, and gives their length.
   * @param {string} text
   */
  #take(text) {
    let end = 0;
    while (end < text.length && this.#room.lines > 0) {
      const lineEnd = text.indexOf("\n", end) + 1;
      if ((lineEnd || text.length) > this.#room.characters) break;
      if (lineEnd) this.#room.lines -= 1;
      end = lineEnd || text.length;
    }
    this.#room.characters -= end;
    return end;
  }

  /** @param {Jupyter.Content} content */
  #display(content) {
    this.#room.displays -= 1;
    this.#room.displayed -= JSON.stringify(content).length;
    if (this.#room.displays < 0 || this.#room.displayed < 0) this.#fill();
    if (this.#isFull) this.#unseen.values += 1;
    else this.#publish("display_data", content);
  }

  #fill() {
    if (!this.#isFull) this.#publish("stream", { name: "stderr", text: NOTE });
    this.#isFull = true;
  }
}
