// The Steps view: a run, one instruction at a time, forward and back.

import { offerStress } from '../controls.js';
import { el, fill, notice, reveal, withCode } from '../dom.js';
import { unpacked } from '../runs.js';
import { Transport } from '../transport.js';
import { drawArrows } from './arrows.js';
import { calls } from './calls.js';
import { heap } from './heap.js';
import { excerpt, listing } from './listing.js';
import { onMachine } from './machine.js';
import { Moment } from './moment.js';
import { destroys, sentence } from './words.js';

/** @import {Place, Run} from '../types.js' */
/** @import {Emulation, Move, Recording, Scene, State} from './types.js' */

// The controls outlive each drawing, so that they keep the focus.
const transport = new Transport(go);
const said = el('p', { class: 'st-sentence', role: 'status' });
const source = el('p', 'st-source');
const code = el('ol', { class: 'st-listing', tabindex: '0', 'aria-label': 'The instructions of the running function' });
const holding = el('h2', 'label');
const frames = el('div');
const objects = el('div');
const memory = el('div', 'st-heap', el('h2', 'label', 'Heap'), objects);
const board = el('div', 'st-board', el('div', 'st-calls', holding, frames), memory);
const printed = el('pre', { class: 'st-printed', tabindex: '0', role: 'group', 'aria-label': 'What the program has printed' });
const output = el('div', 'st-output', el('h2', 'label', 'Printed'), printed);
const into = el('input', { type: 'checkbox' });
const option = el('label', 'st-option', into, 'Step into the run-time system');
const toLine = el('button', { class: 'button', id: 'next-line' }, 'Next line');
const toCollection = el('button', { class: 'button', id: 'next-collection' }, 'Next collection');
const uncollected = el('div', 'st-uncollected');
const view = el('div', 'st-view', transport.element, el('div', 'st-jumps', toLine, toCollection, option), uncollected, said, source,
  el('div', 'st-machine', el('div', 'st-code', el('h2', 'label', 'Instructions'), code), board, output));

/** One for each program of the text. Their states are numbered in one sequence. @type {(Recording | Emulation)[]} */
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
  recordings = /** @type {typeof recordings} */ (unpacked(run, 'steps')).filter((one) => ('code' in one ? one.code : one.frames).length > 0);
  page = { code: run.code, moved, mark };
  if (recordings.length === 0) {
    // A run that is only slow leaves the controls where they are, with the focus.
    if (run.done || !view.isConnected) fill(panel, notice(run.done ? 'There is no run to step through.' : 'Running…'));
    return mark(undefined);
  }
  if (!view.isConnected) fill(panel, view);
  into.checked = runtime.on;
  into.onchange = () => runtime.set(into.checked);
  option.hidden = !runtime.on && !recordings.some((one) => 'code' in one || one.hides);
  toCollection.hidden = !recordings.some(({ states }) => states.some(collects));
  fill(uncollected, toCollection.hidden && recordings.some((one) => 'objects' in one && one.objects.length > 0) && offerStress(run.stage));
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
  const recording = recordings[program];
  const scene = 'code' in recording ? onMachine(recording, state) : inWasm(new Moment(recording, state));
  offer(toLine, scene.toLine, at);
  offer(toCollection, recording.states.slice(state + 1).findIndex(collects) + 1, at);

  fill(said, ...withCode(scene.sentence));
  said.classList.toggle('st-failed', scene.failed);
  const { at: place, parts } = excerpt(scene.at, page.code);
  fill(source, ...parts);
  page.mark(place);
  fill(code, ...scene.listing);
  fill(holding, scene.title);
  fill(frames, ...scene.holds);
  memory.hidden = !scene.heap;
  view.classList.toggle('st-with-heap', !memory.hidden);
  fill(objects, ...(scene.heap ?? []));
  output.hidden = !recording.states.some((each) => each.printed);
  fill(printed, recording.states.slice(0, state + 1).map((each) => each.printed ?? '').join(''));
  printed.scrollTop = printed.scrollHeight;
  fit();
}

/** @param {Moment} m @returns {Scene} */
const inWasm = (m) => ({
  sentence: sentence(m),
  failed: m.over ? m.recording.ending === 'trap' : !!m.clash || (!!m.before && destroys(m, m.before)),
  at: m.line?.at,
  toLine: m.stepsToNextLine(),
  listing: listing(m),
  title: 'Calls',
  holds: calls(m),
  heap: m.recording.objects.length > 0 ? heap(m) : undefined,
});

/** @param {State | Move} state */
const collects = (state) => 'collected' in state;

/** Does what depends on where the boxes have come to lie. */
function fit() {
  for (const which of ['ran', 'next']) reveal(code, code.querySelector(`[data-state=${which}]`));
  code.scrollLeft = 0;
  drawArrows(board);
}

new ResizeObserver(fit).observe(board);
