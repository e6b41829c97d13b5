// The Locals view: what -explain says of each let, and the module's text beside a chart of its locals.

import { clip, el, figure, fill, notice, scroller } from './dom.js';
import { CELLS } from './limits.js';
import { chart, functions } from './ranges.js';
import { failure, headline, lines, modules } from './runs.js';

/** @import {Range} from './ranges.js' */
/** @import {Row, Run} from './types.js' */

const HUES = 4;

/** @param {HTMLElement} panel @param {Run} run */
export function drawLocals(panel, run) {
  /** A variable has one hue throughout. Its name is always beside it. @type {Map<string, string>} */
  const hues = new Map();
  const hue = (/** @type {string} */ position) => hues.get(position) ?? hues.set(position, `hue${hues.size % HUES}`).get(position) ?? '';
  const charts = drawCharts(run, hue);
  const error = failure(run);
  const decisions = fates(lines(run, 'explain'), hues);
  fill(panel,
    ...[...lines(run, 'warning'), ...lines(run, 'cut').filter((text) => text.startsWith('-explain'))].map((text) => notice(text)),
    el('div', 'locals',
      el('section', 'module', el('h2', 'label', 'Wasm, and who holds each local'),
        charts.length > 0 ? scroller('The module', ...charts) : notice(error ? `No module: ${headline(error)}` : run.done ? 'There is no program yet.' : 'Compiling…'),
        hues.size > 0 && el('p', 'legend', el('span', 'name hue0', 'x'), ' set  ', el('span', 'get hue0'), ' read  ', el('span', 'span hue0'), ' held')),
      decisions.length > 0 && el('section', 'fates', el('h2', 'label', 'What was decided'), el('ul', '', ...decisions))));
}

/** @param {Run} run @param {(position: string) => string} hue */
function drawCharts(run, hue) {
  /** @type {HTMLElement[]} */
  const drawn = [];
  let cells = 0;
  for (const { rows, omitted } of modules(run)) {
    for (const text of functions(rows)) {
      const { locals, notes } = chart(text);
      cells += text.length * (1 + locals.flatMap(({ lanes }) => lanes).length);
      if (cells > CELLS) return [...drawn, notice('The rest is too large to chart. The Result view has the whole module to download.')];
      drawn.push(table(text, locals, notes, hue));
    }
    if (omitted > 0) drawn.push(notice(`The text is cut here: ${figure(omitted)} more lines follow.`));
  }
  return drawn;
}

/**
 * @param {Row[]} rows
 * @param {ReturnType<typeof chart>['locals']} locals
 * @param {Map<number, string>} notes
 * @param {(position: string) => string} hue
 */
function table(rows, locals, notes, hue) {
  const heading = rows.findIndex((row) => row.text.startsWith('  (func'));
  const code = (/** @type {string} */ text) => el('code', /^\s*[()]/.test(text) ? 'comment' : '', clip(text, 300));
  const names = el('tr', '', el('td'), ...locals.map(({ local, lanes }) => el('th', { scope: 'col', colspan: String(lanes.length) }, clip(local, 16))), el('td'));
  const body = rows.map(({ text }, i) => el('tr', notes.has(i) ? 'clashing' : '',
    el('td', 'text', code(text)),
    ...(/^\s*\)/.test(text) ? [] : locals).flatMap(({ lanes }) => lanes.map((lane, j) => {
      const range = lane.find(({ first, last }) => first <= i && i <= last);
      const cell = range ? bar(range, i, hue(range.position)) : el('td');
      cell.classList.add('lane');
      cell.classList.toggle('first-lane', j === 0);
      return cell;
    })),
    el('td', 'note', notes.get(i))));
  return el('div', 'chart',
    ...rows.slice(0, heading + 1).map(({ text }) => el('div', 'text', code(text))),
    el('table', '', locals.length > 0 && el('thead', '', names), el('tbody', '', ...body.slice(heading + 1))));
}

/** @param {Range} range @param {number} row @param {string} hue */
function bar({ variable, position, first, last, uses }, row, hue) {
  const use = uses.get(row);
  const classes = ['held', hue, row === first && 'starts', row === last && 'ends'].filter(Boolean).join(' ');
  return el('td', { class: classes, title: `${variable} (${position})` },
    (row === first || use === 'set') && el('span', 'name', clip(variable, 12)),
    row !== first && (use === 'get' || use === 'clash') && el('span', use, el('span', 'unseen', `reads ${variable}`)));
}

/** Gathers the lines about each binding, with its fate first. @param {string[]} explained @param {Map<string, string>} hues */
function fates(explained, hues) {
  const parsed = explained.map((text) => /^;; (?<kind>\S+)(?: (?<name>\S+))? \((?<position>\d+:\d+)\): (?<facts>.*)/.exec(text)?.groups ?? { facts: text.replace(/^;; /, '') });
  const order = (/** @type {Record<string, string>} */ { position = '' }) => position.replace(/\d+/g, (n) => n.padStart(9, '0'));
  const bindings = Map.groupBy(parsed.toSorted((a, b) => order(a).localeCompare(order(b))), ({ position, facts }) => position ?? facts);
  return [...bindings.values()].map((group) => {
    const { kind, name, position } = group[0];
    const facts = group.flatMap((line) => line.facts.split('; '));
    const isDetail = (/** @type {string} */ fact) => /^(uses|arity|Wasm name|free in|conflicts|calls|captur)/.test(fact);
    return el('li', '',
      position !== undefined && el('span', 'binding', `${kind} `,
        name !== undefined && el('span', `name ${hues.get(position) ?? 'plain'}`, clip(name, 40)), el('small', '', ` ${position}`)),
      ' ', el('b', '', facts.filter((fact) => !isDetail(fact)).join('; ')),
      el('small', 'details', clip(facts.filter(isDetail).join('; '), 300)));
  });
}
