// The running function's instructions, and the line of the program that the last one came from.

import { el } from '../dom.js';

/** @import {Place} from '../types.js' */
/** @import {Moment} from './moment.js' */

/** Lines on each side of the next. A function may have a great many. */
const REACH = 60;

/** @param {Moment} m */
export function listing(m) {
  const [frame] = m.calls;
  const { lines } = m.recording.functions[frame.func];
  const returned = !m.over && !m.entered && (m.op.startsWith('return') || m.operand.startsWith('of '));
  const ran = m.entered ? -1 : returned ? frame.next - 1 : m.before?.next;
  const from = Math.max(0, frame.next - REACH);
  return lines.slice(from, frame.next + REACH).map(({ text, variable }, i) => {
    const state = from + i === ran ? 'ran' : from + i === frame.next && !m.over ? 'next' : '';
    const name = variable ? m.recording.variables[variable].name : '';
    return el('li', { 'data-state': state, 'aria-current': state === 'ran' ? 'step' : '' },
      text, !!name && !text.endsWith(`$${name}`) && el('span', 'st-for', name), state === 'next' && el('span', 'unseen', ' (next)'));
  });
}

/** @param {Moment} m @param {string} code @returns {{at?: Place, parts: (Node | string)[]}} */
export function excerpt(m, code) {
  if (!m.line?.at?.line) return { parts: [] };
  const { line, from, to } = m.line.at;
  const characters = [...(code.replace(/^\uFEFF/, '').split('\n', line)[line - 1] ?? '').trimEnd()];
  const at = { line, from, to: to < 0 ? characters.length + 1 : to };
  // What comes before the phrase is cut to its last few words.
  const before = characters.slice(0, from - 1).join('').trimStart();
  const lead = before.length > 20 ? `… ${before.slice(-20).replace(/^\S*\s*/, '')}` : before;
  const rest = (/** @type {number} */ first, /** @type {number} */ end) => characters.slice(first - 1, Math.min(end, from + 200) - 1).join('');
  return { at, parts: [el('span', 'st-line', `line ${line}`), lead, el('mark', '', rest(from, at.to)), rest(at.to, Infinity)] };
}
