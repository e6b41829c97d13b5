// The Timing view: what each stage prints after reading each line, as "go tool course compare" has it.

import { clip, el, figure, fill, notice, scroller } from './dom.js';
import { SOURCE_LINES } from './limits.js';
import { headline, sourceLines, sum, title } from './runs.js';

/** @import {Run} from './types.js' */

const MOST_IN_A_CELL = 40;

/** @param {HTMLElement} panel @param {Run[]} runs */
export function drawTiming(panel, runs) {
  const source = sourceLines(runs[0].code);
  const columns = runs.map(afterEachRead);
  const row = (/** @type {number} */ i, /** @type {string} */ number, /** @type {Node} */ text) =>
    el('tr', columns.every((reads, j) => !reads[i] && runs[j].done) ? 'unread' : '',
      el('th', { scope: 'row' }, el('span', 'line-number', number), text),
      ...columns.map((reads, j) => cell(reads[i], runs[j].done)));
  const table = el('table', runs.length > 2 ? 'timing' : 'timing roomy',
    el('thead', '', el('tr', '', el('th', { scope: 'col' }, 'After reading'), ...runs.map((run) => el('th', { scope: 'col' }, title(run.stage))))),
    el('tbody', '',
      ...source.slice(0, SOURCE_LINES).map((line, i) => row(i, String(i + 1), el('code', '', clip(line, 200)))),
      row(source.length, '', el('em', '', 'end of input'))));
  fill(panel,
    el('p', 'lead', 'What each stage prints after it reads a line, before it asks for the next.'),
    scroller('Timing', table),
    source.length > SOURCE_LINES && notice(`The table is cut after ${figure(SOURCE_LINES)} lines.`),
    runs.length === 1 && notice('Choose another stage to compare them.'));
}

/** @param {Run} run */
function afterEachRead(run) {
  /** @type {{type: string, text: string}[][]} */
  const reads = [];
  for (const report of run.reports) {
    if (report.kind === 'echo' || (report.kind === 'error' && reads.length === 0)) reads.push([]);
    if (report.kind === 'error') reads.at(-1)?.push({ type: 'failure', text: headline(report) });
    if (report.kind === 'print') reads.at(-1)?.push({ type: 'sum', text: report.text });
    if (report.kind === 'out') reads.at(-1)?.push({ type: sum(report.text) ? 'sum' : 'value', text: report.text.trim() });
  }
  return reads;
}

/** @param {{type: string, text: string}[] | undefined} printed @param {boolean} done */
function cell(printed, done) {
  if (!printed) return el('td', 'unread', done ? 'not read' : '…');
  const left = printed.length - MOST_IN_A_CELL;
  const shown = left > 0 ? printed.toSpliced(MOST_IN_A_CELL - 1, left, { type: 'more', text: `and ${figure(left)} more, then` }) : printed;
  return el('td', '', ...shown.flatMap(({ type, text }) => [el('span', type, text), ' ']));
}
