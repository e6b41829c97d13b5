// The Steps view: a module's run, one instruction at a time, forward and back.

import { offerStress } from '../controls.js';
import { el, fill, notice, reveal, withCode } from '../dom.js';
import { Transport } from '../transport.js';
import { drawArrows } from './arrows.js';
import { calls } from './calls.js';
import { heap } from './heap.js';
import { excerpt, listing } from './listing.js';
import { Moment } from './moment.js';
import { destroys, sentence } from './words.js';

/** @import {Place, Run} from '../types.js' */
/** @import {Recording} from './types.js' */

// The controls outlive each drawing, so that they keep the focus.
const transport = new Transport(go);
const said = el('p', { class: 'st-sentence', role: 'status' });
const source = el('p', 'st-source');
const code = el('ol', { class: 'st-listing', tabindex: '0', 'aria-label': 'The instructions of the running function' });
const frames = el('div');
const objects = el('div');
const memory = el('div', 'st-heap', el('h2', 'label', 'Heap'), objects);
const board = el('div', 'st-board', el('div', 'st-calls', el('h2', 'label', 'Calls'), frames), memory);
const printed = el('pre', { class: 'st-printed', tabindex: '0', role: 'group', 'aria-label': 'What the program has printed' });
const output = el('div', 'st-output', el('h2', 'label', 'Printed'), printed);
const into = el('input', { type: 'checkbox' });
const option = el('label', 'st-option', into, 'Step into the run-time system');
const toLine = el('button', { class: 'button', id: 'next-line' }, 'Next line');
const toCollection = el('button', { class: 'button', id: 'next-collection' }, 'Next collection');
const uncollected = el('div', 'st-uncollected');
const view = el('div', 'st-view', transport.element, el('div', 'st-jumps', toLine, toCollection, option), uncollected, said, source,
  el('div', 'st-machine', el('div', 'st-code', el('h2', 'label', 'Instructions'), code), board, output));

/** A recording is parsed once, however often it is drawn. @type {WeakMap<object, Recording>} */
const parsed = new WeakMap();
/** One for each program of the text. Their states are numbered in one sequence. @type {Recording[]} */
let recordings = [];
/** @type {{code: string, moved: (at: number) => void, mark: (place: Place | undefined) => void}} */
let page = { code: '', moved() {}, mark() {} };

/**
 * @param {HTMLElement} panel
 * @param {Run} run
 * @param {number} at
 * @param {typeof page.moved} moved
 * @param {typeof page.mark} mark highlights a place in the editor.
 * @param {{on: boolean, set: (on: boolean) => void}} runtime is whether to step into the run-time system.
 */
export function drawSteps(panel, run, at, moved, mark, runtime) {
  recordings = run.reports.flatMap((report) => {
    if (report.kind !== 'steps') return [];
    if (!parsed.has(report)) parsed.set(report, JSON.parse(report.json));
    return parsed.get(report) ?? [];
  }).filter(({ frames }) => frames.length > 0);
  page = { code: run.code, moved, mark };
  if (recordings.length === 0) {
    // A run that is only slow leaves the controls where they are, with the focus.
    if (run.done || !view.isConnected) fill(panel, notice(run.done ? 'There is no run to step through.' : 'Running…'));
    return mark(undefined);
  }
  if (!view.isConnected) fill(panel, view);
  into.checked = runtime.on;
  into.onchange = () => runtime.set(into.checked);
  option.hidden = !runtime.on && !recordings.some((recording) => recording.hides);
  toCollection.hidden = !recordings.some(({ states }) => states.some(({ collected }) => collected));
  fill(uncollected, toCollection.hidden && recordings.some((recording) => recording.objects.length > 0) && offerStress(run.stage));
  show(at);
}

/** @param {number} to */
function go(to) {
  show(to);
  page.moved(to);
}

/** @param {HTMLElement} button @param {number} steps how far it goes, if it has anywhere to go. @param {number} at */
function offer(button, steps, at) {
  button.setAttribute('aria-disabled', String(steps === 0));
  button.onclick = () => go(at + steps);
}

/** @param {number} wanted */
function show(wanted) {
  const last = recordings.reduce((sum, { states }) => sum + states.length, -1);
  const at = Math.min(wanted, last);
  transport.show(at, last);
  let [program, state] = [0, at];
  for (; state >= recordings[program].states.length; program++) state -= recordings[program].states.length;
  const m = new Moment(recordings[program], state);
  offer(toLine, m.stepsToNextLine(), at);
  offer(toCollection, m.recording.states.slice(state + 1).findIndex(({ collected }) => collected) + 1, at);

  fill(said, ...withCode(sentence(m)));
  said.classList.toggle('st-failed', m.over ? m.recording.ending === 'trap' : !!m.clash || (!!m.before && destroys(m, m.before)));
  const { at: place, parts } = excerpt(m, page.code);
  fill(source, ...parts);
  page.mark(place);
  fill(code, ...listing(m));
  fill(frames, ...calls(m));
  memory.hidden = m.recording.objects.length === 0;
  view.classList.toggle('st-with-heap', !memory.hidden);
  fill(objects, ...heap(m));
  output.hidden = !m.recording.states.some((each) => each.printed);
  fill(printed, m.printed);
  printed.scrollTop = printed.scrollHeight;
  fit();
}

/** Does what depends on where the boxes have come to lie. */
function fit() {
  for (const which of ['ran', 'next']) reveal(code, code.querySelector(`[data-state=${which}]`));
  code.scrollLeft = 0;
  drawArrows(board);
}

new ResizeObserver(fit).observe(board);
