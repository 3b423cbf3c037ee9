// Carries a student's work over from one edition of a notebook to the next.

import { uniqueName } from "../kernel/kernel.js";

/** @typedef {Jupyter.Cell} Cell */

/**
 * What somebody has typed or pasted into a cell.
 * @param {Cell} cell
 */
function wording(cell) {
  return JSON.stringify([cell.cell_type, cell.source, Object.entries(cell.attachments ?? {})]);
}

/**
 * For each cell of the old edition, the one that it has become.
 *
 * This is Heckel's method (A technique for isolating differences between files, 1978): cells that
 * are unique in both editions are paired, and each pair draws its neighbours along. Ids come second,
 * since some tools give new ones, or number the cells afresh, whenever they write a notebook.
 * @param {Cell[]} old
 * @param {Cell[]} fresh
 */
function successors(old, fresh) {
  /** @type {Map<Cell, Cell>} */
  const pairs = new Map();
  const free = new Set(fresh);
  /** @type {(before?: Cell, after?: Cell) => void} */
  const pair = (before, after) => {
    if (!before || !after || pairs.has(before) || before.cell_type !== after.cell_type) return;
    if (free.delete(after)) pairs.set(before, after);
  };
  /** @param {(cell: Cell) => string} key */
  const pairUnique = (key) => {
    const [oldKeys, freshKeys] = [old.map(key), fresh.map(key)];
    oldKeys.forEach((value, at) => {
      const isUnique = [oldKeys, freshKeys].every((k) => k.indexOf(value) === k.lastIndexOf(value));
      if (value && isUnique) pair(old[at], fresh[freshKeys.indexOf(value)]);
    });
  };
  /** @param {(before: Cell, after: Cell) => boolean} fits */
  const pairFollowers = (fits) =>
    old.forEach((before, at) => {
      const leader = pairs.get(old[at - 1]);
      const after = at === 0 ? fresh[0] : leader && fresh[fresh.indexOf(leader) + 1];
      if (after && fits(before, after)) pair(before, after);
    });
  /** @type {(before: Cell, after: Cell) => boolean} */
  const isSame = (before, after) => wording(before) === wording(after);

  // An empty cell says nothing about where it belongs.
  pairUnique((cell) => (cell.source ? wording(cell) : ""));
  pairFollowers(isSame);
  pairUnique((cell) => cell.id);
  pairFollowers(() => true);
  return pairs;
}

/**
 * The new edition with the student's cells in it, and whether there are any.
 *
 * A cell that both have changed appears twice, in both versions. A cell that the student has
 * added stays behind the one that it followed.
 * @param {Jupyter.Notebook} old
 * @param {Jupyter.Notebook} fresh
 * @param {Jupyter.Notebook} copy the student's copy of the old edition
 */
export function merge(old, fresh, copy) {
  const pairs = successors(old.cells, fresh.cells);
  const originals = new Map(old.cells.map((cell) => [cell.id, cell]));
  /** What takes the place of each cell of the new edition. */
  const places = new Map(fresh.cells.map((cell) => [cell, [cell]]));
  /** @type {Cell[]} */
  const top = [];
  let place = top;
  let hasOwnCells = false;

  for (const cell of copy.cells) {
    const original = originals.get(cell.id);
    originals.delete(cell.id);
    const successor = original && pairs.get(original);
    const isOwn = !original || wording(cell) !== wording(original);
    hasOwnCells ||= isOwn;
    // An empty cell that has been filled is a solution by now, and an answer behind it would be
    // folded away with it.
    const isFilled = successor?.source && !original?.source;
    if (successor && !isFilled) place = places.get(successor) ?? top;
    if (successor && wording(successor) === wording(original)) {
      const hasNewOutputs = JSON.stringify(successor.outputs) !== JSON.stringify(original.outputs);
      const metadata = { ...cell.metadata, ...successor.metadata };
      if (isOwn || !hasNewOutputs) place[0] = { ...cell, id: successor.id, metadata };
    } else if (isOwn && !(successor && wording(successor) === wording(cell))) {
      place.push({ ...cell, id: uniqueName() });
    }
  }
  // The student has deleted these cells. Only a correction brings one back.
  for (const original of originals.values()) {
    const successor = pairs.get(original);
    if (successor && wording(successor) === wording(original)) places.delete(successor);
  }
  return { notebook: { ...fresh, cells: [top, ...places.values()].flat() }, hasOwnCells };
}
