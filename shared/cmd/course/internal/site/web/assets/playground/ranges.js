// Which variable holds which local over which instructions, from the allocator's labels on a function's text.

/** @import {Row} from './types.js' */

/**
 * @typedef {object} Range
 * @property {string} local
 * @property {string} variable
 * @property {string} position Of its binding.
 * @property {number} first Rows. A parameter starts at the function's heading.
 * @property {number} last
 * @property {Map<number, 'set' | 'get' | 'clash'>} uses By row. A clash is a get that finds another variable.
 */

/** Splits a module's text into its functions and its other lines. @param {Row[]} rows */
export function parts(rows) {
  /** @type {Row[][]} */
  const all = [];
  for (const row of rows) {
    if (/^ {0,2}\(|^\)/.test(row.text)) all.push([]);
    all.at(-1)?.push(row);
  }
  return all;
}

/** Returns each local's ranges in lanes, of which it has more than one only if they clash, and a note for each row of a clash. @param {Row[]} rows */
export function chart(rows) {
  /** @type {Map<string, Range>} */
  const ranges = new Map();
  /** What was last put in each local, and where. @type {Map<string, {range: Range, row: number}>} */
  const holders = new Map();
  /** @type {Map<number, string>} */
  const notes = new Map();
  for (const [i, { text, local, variable = '', position = '' }] of rows.entries()) {
    const isParameter = rows[0].text.includes(`(param ${local} `);
    if (!local || !(position || isParameter)) continue;
    // A parameter has its local to itself, so what has no label, such as a tail call's set, is about it too.
    const key = isParameter ? local : local + position;
    const range = ranges.get(key) ?? { local, variable: local.slice(1), position, first: isParameter ? 0 : i, last: i, uses: new Map() };
    ranges.set(key, position ? Object.assign(range, { variable, position }) : range);
    range.last = i;
    const holder = holders.get(local);
    if (!text.includes('local.get')) {
      range.uses.set(i, 'set');
      holders.set(local, { range, row: i });
    } else if (holder && holder.range !== range) {
      const [wanted, found] = [range, holder.range].map((r) => (variable === holder.range.variable ? `${r.variable} (${r.position})` : r.variable));
      range.uses.set(i, 'clash');
      notes.set(i, `wants ${wanted}, but finds ${found}`).set(holder.row, `overwrites ${wanted}`);
    } else range.uses.set(i, 'get');
  }
  for (const [start, end] of loops(rows)) {
    for (const range of ranges.values()) {
      if (range.first < start && start < range.last) range.last = Math.max(range.last, end); // it is needed on the next turn
    }
  }
  const declared = rows.map((row) => row.text).join();
  const locals = [...Map.groupBy(ranges.values(), (range) => range.local)]
    .sort(([a], [b]) => declared.indexOf(`${a} `) - declared.indexOf(`${b} `))
    .map(([local, all]) => ({ local, lanes: inLanes(all) }));
  return { locals, notes };
}

/** The first and last row of each loop. @param {Row[]} rows */
function loops(rows) {
  /** @type {[number, number][]} */
  const found = [];
  /** @type {(number | undefined)[]} */
  const open = [];
  for (const [i, { text }] of rows.entries()) {
    const [word] = text.trim().split(' ');
    if (word === 'loop' || word === 'block' || word === 'if') open.push(word === 'loop' ? i : undefined);
    const start = word === 'end' ? open.pop() : undefined;
    if (start !== undefined) found.push([start, i]);
  }
  return found;
}

/** @param {Range[]} ranges in order. */
function inLanes(ranges) {
  /** @type {Range[][]} */
  const lanes = [];
  for (const range of ranges) {
    const free = lanes.find((lane) => lane[lane.length - 1].last < range.first);
    if (free) free.push(range);
    else lanes.push([range]);
  }
  return lanes;
}
