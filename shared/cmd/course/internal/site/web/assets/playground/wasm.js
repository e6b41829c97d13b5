// The Wasm view: what -explain says of each let, and the module's text beside a chart of its locals.

import { clip, el, figure, fill, notice, scroller } from './dom.js';
import { CELLS } from './limits.js';
import { chart, parts } from './ranges.js';
import { explained, lacking, lines, modules } from './runs.js';

/** @import {Range} from './ranges.js' */
/** @import {Row, Run} from './types.js' */

const HUES = 4;

/** A chart with more lanes than this, or with more characters in their names, has narrow ones. */
const ROOMY = { lanes: 5, characters: 24 };

/** @param {HTMLElement} panel @param {Run} run */
export function drawWasm(panel, run) {
  /** A variable has one hue throughout. Its name is always beside it. @type {Map<string, string>} */
  const hues = new Map();
  const hue = (/** @type {string} */ position) => hues.get(position) ?? hues.set(position, `hue${hues.size % HUES}`).get(position) ?? '';
  const charts = drawCharts(run, hue);
  const scrolled = panel.querySelector('.module .scroll')?.scrollTop;
  const decisions = fates(explained(run), hues);
  fill(panel,
    ...[...lines(run, 'warning'), ...lines(run, 'cut').filter((text) => text.startsWith('-explain'))].map((text) => notice(text)),
    el('div', 'locals',
      el('section', 'module', el('h2', 'label', 'The module, and who holds each local'),
        charts.length > 0 ? scroller('The module', ...charts) : notice(lacking(run, 'module')),
        hues.size > 0 && el('p', 'legend', el('span', 'name hue0', 'x'), ' set  ', el('span', 'get hue0'), ' read  ', el('span', 'span hue0'), ' held')),
      decisions.length > 0 && el('section', 'fates', el('h2', 'label', 'What was decided'), el('ul', '', ...decisions))));
  if (scrolled) panel.querySelector('.module .scroll')?.scrollTo(0, scrolled); // an edit does not lose the reader's place
}

/** @param {Run} run @param {(position: string) => string} hue */
function drawCharts(run, hue) {
  /** @type {HTMLElement[]} */
  const drawn = [];
  let cells = 0;
  const written = new Set(lines(run, 'explain').map((text) => /Wasm name (\S+);/.exec(text)?.[1]));
  for (const { rows, omitted } of modules(run)) {
    const command = rows.some(({ text }) => text.includes('"wasi_'));
    const { added = [], own = [] } = Object.groupBy(parts(rows), (part) => (isAdded(part, written, command) ? 'added' : 'own'));
    for (const part of own) {
      const { locals, notes } = chart(part);
      cells += part.length * (1 + locals.flatMap(({ lanes }) => lanes).length);
      if (cells > CELLS) return [...drawn, notice('The rest is too large to chart. The Result view has the whole module to download.')];
      drawn.push(table(part, locals, notes, hue));
      if (part === own[0] && added.length > 0) drawn.push(folded(added));
    }
    if (omitted > 0) drawn.push(notice(`The text is cut here: ${figure(omitted)} more lines follow.`));
  }
  return drawn;
}

/**
 * Whether a part is a function that the program did not write, or one of a command's many declarations.
 * @param {Row[]} part @param {Set<string | undefined>} written @param {boolean} command
 */
function isAdded(part, written, command) {
  const [, kind, name] = /^ {2}\((\w+) (\$\S+)?/.exec(part[0].text) ?? [];
  if (kind !== 'func' || part.length === 1) return command && !!kind;
  return !!name && name !== '$main' && !written.has(name) && !part.some((row) => row.variable);
}

/** @param {Row[][]} added */
const folded = (added) => el('details', 'chart',
  el('summary', '', el('small', '', 'The run-time system, and whatever else the compiler added')),
  el('div', 'text', added.flat().map(({ text }) => clip(text, 300)).join('\n')));

/**
 * @param {Row[]} rows
 * @param {ReturnType<typeof chart>['locals']} locals
 * @param {Map<number, string>} notes
 * @param {(position: string) => string} hue
 */
function table(rows, locals, notes, hue) {
  const code = (/** @type {string} */ text) => el('code', /^\s*[()]/.test(text) ? 'comment' : '', clip(text, 300));
  if (rows.length === 1) return el('div', 'chart', el('div', 'text', code(rows[0].text)));
  const crowded = locals.flatMap(({ lanes }) => lanes).length > ROOMY.lanes || locals.map(({ local }) => local).join('').length > ROOMY.characters;
  const names = el('tr', '', el('td'), ...locals.map(({ local, lanes }) => el('th', { scope: 'col', colspan: String(lanes.length) }, el('span', '', clip(local, 16)))), el('td'));
  const body = rows.map(({ text }, i) => el('tr', notes.has(i) ? 'clashing' : '',
    instruction(code(text)),
    ...(/^\s*\)/.test(text) ? [] : locals).flatMap(({ lanes }) => lanes.map((lane, j) => {
      const range = lane.find(({ first, last }) => first <= i && i <= last);
      const cell = range ? bar(range, i, hue(range.position)) : el('td');
      cell.classList.add('lane');
      cell.classList.toggle('first-lane', j === 0);
      return cell;
    })),
    el('td', 'note', notes.get(i))));
  return el('div', crowded ? 'chart crowded' : 'chart',
    el('div', 'text', code(rows[0].text)),
    el('table', '', locals.length > 0 && el('thead', '', names), el('tbody', '', ...body.slice(1))));
}

/** A line that has to wrap goes on further in than it began. @param {HTMLElement} code */
function instruction(code) {
  const cell = el('td', 'text', code);
  cell.style.setProperty('--hang', `${code.textContent.search(/\S/) + 2}ch`);
  return cell;
}

/** @param {Range} range @param {number} row @param {string} hue */
function bar({ variable, position, first, last, uses }, row, hue) {
  const use = uses.get(row);
  const classes = ['held', hue, row === first && 'starts', row === last && 'ends'].filter(Boolean).join(' ');
  return el('td', { class: classes, title: `${variable} (${position})` },
    (row === first || use === 'set') && el('span', 'name', clip(variable, 12)),
    row !== first && (use === 'get' || use === 'clash') && el('span', use, el('span', 'unseen', `reads ${variable}`)));
}

/** Gathers the lines about each binding, with its fate first. @param {Record<string, string>[]} parsed @param {Map<string, string>} hues */
function fates(parsed, hues) {
  const order = (/** @type {Record<string, string>} */ { position = '' }) => position.replace(/\d+/g, (n) => n.padStart(9, '0'));
  const bindings = Map.groupBy(parsed.toSorted((a, b) => order(a).localeCompare(order(b))), ({ kind, position, facts }) => (position ? kind.replace('var', 'let') + position : facts));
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
