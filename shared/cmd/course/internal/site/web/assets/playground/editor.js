// The program: a textarea whose own text is invisible, over a backdrop that scrolls with it, and shows the text
// coloured, numbered and marked.

import { colour } from './colour.js';
import { byId, el, reveal } from './dom.js';
import { indentIn } from './indent.js';
import { SOURCE_LINES } from './limits.js';
import { around } from './runs.js';

/** @import {Piece} from './colour.js' */
/** @import {Place} from './types.js' */

/** The editor widens to hold a line of this many characters, and wraps a longer one. */
const WIDEST = 88;

const area = byId('code', HTMLTextAreaElement);
const backdrop = byId('backdrop', HTMLElement);

/** @type {Set<string>} */
let keywords = new Set();
/** @type {{at: Place, type: 'wrong' | 'current'}[]} */
let marks = [];
let columns = 0;
/** What each of the backdrop's rows was made from. @type {string[]} */
let drawn = [];

/** A stage does not count a byte-order mark, so it is given none. */
const code = () => area.value.replace(/^\uFEFF+/, '');

/** @param {(code: string) => void} edited */
export function onEdit(edited) {
  indentIn(area);
  area.addEventListener('scroll', follow);
  area.addEventListener('input', () => {
    marks = [];
    draw();
    edited(code());
  });
}

/** Returns the code as the editor has it, with its own line ends. @param {string} text */
export function setCode(text) {
  area.value = text;
  area.setSelectionRange(0, 0);
  area.scrollTo(0, 0);
  [marks, columns] = [[], 0];
  draw();
  return code();
}

/** Shows what the stages found. @param {Place[]} errors @param {Set<string>} words their keywords. */
export function annotate(errors, words) {
  [marks, keywords] = [errors.map((at) => ({ at, type: 'wrong' })), words];
  draw();
}

/** Marks the place that a view has come to, if any. @param {Place | undefined} at */
export function point(at) {
  marks = marks.filter(({ type }) => type !== 'current');
  if (at) marks.unshift({ at, type: 'current' });
  draw();
  if (at && document.activeElement !== area) scrollTo(at);
}

/** Selects a place, and brings it into sight. @param {Place} place */
export function select(place) {
  const lines = code().split('\n', place.line);
  const [before, wrong] = around(lines.pop() ?? '', place);
  const start = area.value.length - code().length + [...lines, before].join('\n').length;
  area.setSelectionRange(start, start + wrong.length);
  area.focus({ preventScroll: true });
  scrollTo(place);
  area.scrollIntoView({ block: 'nearest' });
}

/** @param {Place} place */
function scrollTo({ line }) {
  const row = backdrop.querySelector(`[data-line="${line}"]`);
  reveal(backdrop, row?.querySelector('mark') ?? row, 64);
  area.scrollTo(backdrop.scrollLeft, backdrop.scrollTop);
}

function follow() {
  backdrop.scrollTo(area.scrollLeft, area.scrollTop);
}

function draw() {
  const lines = code().split('\n');
  const coloured = colour(lines.slice(0, SOURCE_LINES), keywords);
  /** Past the limit, the lines between marks are one plain row. @type {Parameters<typeof row>[]} */
  const rows = [];
  for (const [i, line] of lines.entries()) {
    const mark = marks.find(({ at }) => at.line === i + 1);
    if (coloured[i] || mark) rows.push([String(i + 1), coloured[i] ?? [['', line]], mark]);
    else if (rows[rows.length - 1][0] === '') rows[rows.length - 1][1][0][1] += `${line}\n`;
    else rows.push(['', [['', `${line}\n`]], undefined]);
  }
  const keys = rows.map((parts) => JSON.stringify(parts));
  for (const [i, parts] of rows.entries()) {
    if (i >= drawn.length) backdrop.append(row(...parts));
    else if (keys[i] !== drawn[i]) backdrop.children[i].replaceWith(row(...parts));
  }
  for (let i = rows.length; i < drawn.length; i++) backdrop.lastChild?.remove();
  drawn = keys;

  // It does not narrow again while one is typing.
  columns = Math.min(WIDEST, Math.max(columns, ...lines.slice(0, SOURCE_LINES).map((line) => line.replaceAll('\t', '    ').length)));
  document.body.style.setProperty('--longest', String(columns));
  area.setAttribute('aria-invalid', String(marks.some(({ type }) => type === 'wrong')));
  follow();
}

/** @param {string} number @param {Piece[]} pieces @param {(typeof marks)[number] | undefined} mark */
function row(number, pieces, mark) {
  const text = el('span');
  if (mark) {
    const [before, marked] = around(pieces.map(([, part]) => part).join(''), mark.at);
    const [from, to] = [before.length, before.length + marked.length];
    text.append(spans(pieces, 0, from), el('mark', '', marked ? spans(pieces, from, to) : ' '), spans(pieces, to, Infinity));
  } else text.append(spans(pieces, 0, Infinity));
  return el('div', { class: mark?.type ?? '', 'data-line': number }, text);
}

/** Part of a line, in its colours. @param {Piece[]} pieces @param {number} from @param {number} to */
function spans(pieces, from, to) {
  const all = new DocumentFragment();
  let at = 0;
  for (const [type, text] of pieces) {
    const part = text.slice(Math.max(0, from - at), Math.max(0, to - at));
    if (part) all.append(type ? el('span', type, part) : part);
    at += text.length;
  }
  return all;
}
