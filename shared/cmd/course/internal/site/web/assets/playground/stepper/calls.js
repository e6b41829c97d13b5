// The calls in progress, innermost first, each with its stack and its locals.

import { clip, el, figure } from '../dom.js';
import { key } from './moment.js';
import { destroys } from './words.js';

/** @import {Moment} from './moment.js' */
/** @import {Frame, Value} from './types.js' */

const MOST_CALLS = 5;
const MOST_VALUES = 24;

/** A value's box. That of an address names its object, for the arrows. @param {Moment} m @param {Value} value @param {string} state */
export function box(m, value, state = '') {
  const [n, tag] = value;
  const target = m.target(value);
  const stale = m.stale(value);
  return el('span', { class: 'st-value', 'data-state': state, 'data-to': target ? key(target) : '' },
    stale ? el('s', { title: 'An address from before a collection' }, String(n)) : String(n),
    tag < 0 && el('span', 'st-static', ` ${clip(m.recording.statics[n], 24)}`),
    (stale || !!target) && el('span', 'unseen', target ? ` (in the ${target.old ? 'old ' : ''}${target.label} at ${target.address})` : ' (stale)'));
}

/** @param {number} count @param {string} what */
export const leftOut = (count, what) => count > 0 && el('p', 'st-more', `${figure(count)} more ${what}${count > 1 ? 's' : ''}`);

/** @param {Moment} m */
export function calls(m) {
  const { functions } = m.recording;
  const cards = m.calls.slice(0, MOST_CALLS).map((frame, depth) => el('section', depth ? 'st-call st-waiting' : 'st-call',
    el('h3', '', el('span', 'st-name', functions[frame.func].name), depth > 0 && el('small', '', ' waits')),
    el('div', 'st-parts', stack(m, frame, depth === 0), locals(m, frame, depth === 0))));
  return [cards[0], roots(m), globals(m), ...cards.slice(1), leftOut(m.calls.length - MOST_CALLS, 'call')];
}

/** @param {Moment} m */
function roots(m) {
  const { roots = [], moreRoots = 0 } = m.shown;
  const boxes = roots.toReversed().map((value) => el('li', '', box(m, value)));
  return boxes.length > 0 && part('Shadow stack', el('ol', 'st-stack st-roots', ...boxes), leftOut(moreRoots, 'root'));
}

/** Those that the running function uses. @param {Moment} m */
function globals(m) {
  const used = new Set(m.recording.functions[m.calls[0].func].lines.map(({ text }) => /global\.[gs]et (.*)/.exec(text)?.[1]));
  const rows = m.recording.globals.flatMap((id, g) => {
    const state = m.over || m.operand !== id ? '' : { 'global.set': 'new', 'global.get': 'read' }[m.op];
    return used.has(id) ? el('li', '', el('code', '', id), box(m, [m.globals[g], 0], state)) : [];
  });
  return rows.length > 0 && part('Globals', el('ul', 'st-globals', ...rows));
}

/** @param {string} title @param {...(Node | false)} children */
const part = (title, ...children) => el('div', 'st-part', el('span', 'st-title', title), ...children);

/** @param {Moment} m @param {Frame} frame @param {boolean} running */
function stack(m, frame, running) {
  const pushed = running && m.state.pushed;
  const boxes = frame.stack.slice(-MOST_VALUES).reverse().map((value, i) => el('li', '', box(m, value, i > 0 || !pushed ? '' : m.clash ? 'wrong' : 'new')));
  if (!running && boxes.length === 0) return false;
  return part('Stack', el('ol', { class: 'st-stack', 'aria-label': 'The stack, from its top' }, ...boxes), leftOut(frame.stack.length - MOST_VALUES, 'value'));
}

/** @param {Moment} m @param {Frame} frame @param {boolean} running */
function locals(m, frame, running) {
  const { locals: ids, params } = m.recording.functions[frame.func];
  const touched = running && !m.over ? m.local : -1;
  const from = Math.max(0, touched + 1 - MOST_VALUES);
  const chip = (/** @type {number} */ variable) => el('span', `st-variable st-hue${(variable - 1) % 4}`, m.recording.variables[variable].name);
  const rows = frame.locals.slice(from, from + MOST_VALUES).flatMap((value, j) => {
    const i = from + j;
    const holder = i >= params && frame.holders[i];
    if (!running && i >= params && !holder) return []; // the compiler's own
    const lost = i === touched && m.before && (destroys(m, m.before) ? m.before.holders[i] : m.clash?.meant);
    const state = i !== touched ? '' : lost ? 'wrong' : m.op === 'local.get' ? 'read' : 'new';
    return el('li', '', el('code', '', ids[i]), !!lost && el('s', '', m.recording.variables[lost].name), !!holder && chip(holder), box(m, value, state));
  });
  return rows.length > 0 && part('Locals', el('ul', 'st-locals', ...rows), leftOut(ids.length - rows.length, 'local'));
}
