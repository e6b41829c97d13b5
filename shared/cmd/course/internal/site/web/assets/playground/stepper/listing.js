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
  return rows(lines, frame.next, ran, m.over ? -1 : frame.next, ({ variable }) => (variable ? m.recording.variables[variable].name : ''));
}

/**
 * @template {{text: string}} Line
 * @param {Line[]} lines @param {number} middle @param {number | undefined} ran @param {number} next @param {(line: Line) => string} nameOf
 */
export function rows(lines, middle, ran, next, nameOf) {
  const from = Math.max(0, middle - REACH);
  return lines.slice(from, middle + REACH).map((line, i) => {
    const state = from + i === ran ? 'ran' : from + i === next ? 'next' : '';
    const [{ text }, name] = [line, nameOf(line)];
    return el('li', { 'data-state': state, 'aria-current': state === 'ran' ? 'step' : '' },
      text, !!name && !text.endsWith(`$${name}`) && el('span', 'st-for', name), state === 'next' && el('span', 'unseen', ' (next)'));
  });
}

/** @param {Place | undefined} phrase @param {string} code @returns {{at?: Place, parts: (Node | string)[]}} */
export function excerpt(phrase, code) {
  if (!phrase?.line) return { parts: [] };
  const { line, from, to } = phrase;
  const characters = [...(code.replace(/^\uFEFF/, '').split('\n', line)[line - 1] ?? '').trimEnd()];
  const at = { line, from, to: to < 0 ? characters.length + 1 : to };
  // What comes before the phrase is cut to its last few words.
  const before = characters.slice(0, from - 1).join('').trimStart();
  const lead = before.length > 20 ? `… ${before.slice(-20).replace(/^\S*\s*/, '')}` : before;
  const rest = (/** @type {number} */ first, /** @type {number} */ end) => characters.slice(first - 1, Math.min(end, from + 200) - 1).join('');
  return { at, parts: [el('span', 'st-line', `line ${line}`), lead, el('mark', '', rest(from, at.to)), rest(at.to, Infinity)] };
}
