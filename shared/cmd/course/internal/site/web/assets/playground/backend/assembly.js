// The Assembly view: each instruction with its encoding, and the phrase that it comes from.

import { button, clip, el, figure, fill, notice, scroller } from '../dom.js';
import { point, select } from '../editor.js';
import { around, lacking, sourceLines, unpacked } from '../runs.js';
import { decided } from './decided.js';

/** @import {Assembly, Place, Run} from '../types.js' */

/** An instruction that moves a value to or from its slot, on either machine. */
const SPILL = /^(ldr|str) w\w+, \[sp|dword ptr \[rsp/;

/** @param {HTMLElement} panel @param {Run} run */
export function drawAssembly(panel, run) {
  const programs = /** @type {Assembly[]} */ (unpacked(run, 'assembly'));
  if (programs.length === 0) return fill(panel, notice(lacking(run, 'assembly')));
  const source = sourceLines(run.code);
  const rows = programs.flatMap((program) => program.rows);
  const omitted = programs.reduce((sum, program) => sum + program.omitted, 0);
  const spills = rows.filter(({ text }) => SPILL.test(text)).length;
  const scrolled = panel.querySelector('.assembly > .scroll')?.scrollTop ?? 0;

  /** Neighbours that come from one phrase. @type {Assembly['rows'][]} */
  const groups = [];
  const key = (/** @type {Assembly['rows'][number] | undefined} */ row) => JSON.stringify([row?.at, row?.value, !row?.code]);
  for (const [i, row] of rows.entries()) {
    if (i === 0 || key(row) !== key(rows[i - 1])) groups.push([]);
    groups[groups.length - 1].push(row);
  }
  const table = el('table', '', ...groups.map((group) => body(group, source)));
  table.onpointerleave = () => point(undefined);
  fill(panel, el('div', 'assembly',
    el('p', 'legend', `${figure(rows.filter(({ code }) => code).length)} instructions, of which `, el('span', 'spill', `${figure(spills)} ${spills === 1 ? 'uses' : 'use'} a slot of the frame`)),
    scroller('The assembly', table), omitted > 0 && notice(`The text is cut here: ${figure(omitted)} more lines follow.`),
    decided(run, (pass, facts) => pass === 'place' && facts.includes('slot'))));
  panel.querySelector('.scroll')?.scrollTo(0, scrolled);
}

/** @param {Assembly['rows']} group @param {string[]} source */
function body(group, source) {
  const [{ at: phrase, value }] = group;
  const line = source[(phrase?.line ?? 0) - 1];
  /** @type {Place | undefined} */
  const at = phrase && line !== undefined ? { ...phrase, to: phrase.to < 0 ? [...line].length + 1 : phrase.to } : undefined;
  const from = at && button('', clip(around(line, at)[1], 40), () => select(at));
  const element = el('tbody', at ? 'tied' : '', ...group.map(({ text, code }, i) => el('tr', code ? '' : 'target',
    el('td', 'bytes', code),
    el('td', 'text', el('code', SPILL.test(text) ? 'spill' : '', text)),
    i === 0 && el('td', { class: 'from', rowspan: String(group.length) }, at && el('small', '', `line ${at.line}`), from, value && el('i', '', value)))));
  element.onpointerenter = () => point(at);
  element.addEventListener('focusin', () => point(at));
  return element;
}
