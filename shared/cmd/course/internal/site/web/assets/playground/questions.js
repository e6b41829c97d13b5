// The Questions view: the picture of the handlers, and the controls that step a question through it.

import { drawArrow } from './arrow.js';
import { el, fill, notice, reveal, scroller, withCode } from './dom.js';
import { encloses } from './handlers.js';
import { follow } from './journey.js';
import { Picture } from './picture.js';
import { Transport } from './transport.js';

/** @import {Handler, Token} from './handlers.js' */
/** @import {Step} from './journey.js' */
/** @import {Run} from './types.js' */

const transport = new Transport(go);
const sentence = el('p', { id: 'sentence' });
const aside = el('p', { id: 'aside' });
const canvas = scroller('The program inside its handlers');
const log = el('ol', { class: 'log', tabindex: '0', 'aria-label': 'The trace' });
const notices = el('div');
const view = el('div', 'questions', transport.element, el('div', { class: 'telling', role: 'status' }, sentence, aside), canvas, notices,
  el('details', '', el('summary', '', 'The same steps, as ', el('code', '', '-trace'), ' prints them'), log));

/** @type {ReturnType<typeof follow>} */
let journey = { program: undefined, steps: [] };
/** @type {Picture | undefined} */
let picture;
/** Steps taken; the last of them is the one that is shown. */
let at = 0;
/** @type {(at: number) => void} */
let moved = () => {};

/** @param {HTMLElement} panel @param {Run} run @param {number} taken @param {typeof moved} onMove */
export function drawQuestions(panel, run, taken, onMove) {
  if (!view.isConnected) fill(panel, view);
  journey = follow(run);
  [at, moved] = [Math.min(taken, journey.steps.length), onMove];
  view.classList.toggle('with-asides', journey.steps.some((step) => step.aside));
  fill(log, ...journey.steps.map(({ text }, i) => el('li', { value: String(i + 1) }, text)));
  fill(notices, !!journey.cut && notice(journey.cut),
    !journey.program && notice(run.done ? 'This program is too large to draw.' : 'Running…'));
  layOut();
}

/** Draws the picture as large as it fits. Its sizes are all in ems. */
function layOut() {
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
  picture = journey.program && new Picture(journey.program, Math.min(50, view.clientWidth / rem / 0.8));
  fill(canvas, picture?.element);
  canvas.hidden = !picture?.parts.size;
  if (picture && !canvas.hidden) {
    const { style } = picture.element;
    style.fontSize = `${rem}px`;
    const { offsetWidth, offsetHeight } = picture.element;
    const across = (rem * (view.clientWidth - 8)) / offsetWidth;
    const down = (rem * (parseFloat(getComputedStyle(canvas).maxHeight) - 8)) / offsetHeight;
    // Scrolling down is better than small type, and small type better than scrolling sideways.
    style.fontSize = `${Math.floor(Math.max(0.85 * rem, Math.min(across, Math.max(down, 1.1 * rem), 1.75 * rem)))}px`;
  }
  show();
}

function show() {
  const { steps } = journey;
  /** @type {Step | undefined} */
  const step = steps[at - 1];
  const words = step?.sentence ?? (steps.some(({ type }) => type === 'asked')
    ? 'Each box is a handler, around the code whose questions reach it. Step forward to watch them travel.'
    : 'Nothing here asks a question. Use a variable, as in `let x = 1 in x + x`.');
  fill(sentence, ...withCode(words));
  fill(aside, ...withCode(step?.aside ?? ''));
  sentence.className = step?.type ?? '';
  transport.show(at, steps.length);
  log.querySelector('[aria-current]')?.removeAttribute('aria-current');
  log.children[at - 1]?.setAttribute('aria-current', 'step');
  if (picture) light(picture, step);
  for (const state of ['answered', 'asking', 'failed']) reveal(canvas, canvas.querySelector(`.token[data-state=${state}]`));
  reveal(log, log.querySelector('[aria-current]'));
}

/** The last step about each name. Every call starts a body from where its first did, and so forgets the calls between. */
function latestSteps() {
  /** @type {Map<Token, Step>} */
  const latest = new Map();
  /** @type {Map<Handler, [Token, Step][]>} */
  const defined = new Map();
  for (const step of journey.steps.slice(0, at)) {
    const { use, enters } = step;
    if (enters) {
      const body = [...latest].filter(([name]) => encloses(enters, name));
      for (const [name] of body) latest.delete(name);
      if (!defined.has(enters)) defined.set(enters, body);
      for (const [name, earlier] of defined.get(enters) ?? []) latest.set(name, earlier);
    }
    if (use) latest.set(use, step);
  }
  return latest;
}

/** @param {Picture} picture @param {Step | undefined} step */
function light(picture, step) {
  /** @type {Map<unknown, Step>} */
  const latest = latestSteps();
  /** @type {Map<unknown, string>} */
  const states = new Map([...latest].map(([use, { type }]) => [use, type === 'answered' ? '' : 'waiting']));
  for (const handler of step?.passed ?? []) states.set(handler, 'passed');
  if (step?.type === 'answered') states.set(step.rival?.handler, 'missed').set(step.handler, 'answered').set(step.by, 'answered');
  states.set(step?.use, step?.type === 'failed' ? 'failed' : 'asking');
  for (const [part, element] of picture.parts) {
    const state = states.get(part) ?? '';
    if ((element.dataset.state ?? '') !== state) element.dataset.state = state;
    const reply = latest.get(part)?.reply ?? '';
    if ((element.dataset.reply ?? '') !== reply) element.dataset.reply = reply;
  }
  for (const [row, line] of picture.rows) row.classList.toggle('unread', step !== undefined && line > step.read);
  drawArrow(picture, step);
}

/** @param {number} to */
function go(to) {
  const onward = to === at + 1;
  at = to;
  show();
  canvas.querySelector('.arrow')?.classList.toggle('moving', onward);
  moved(at);
}

log.addEventListener('click', ({ target }) => target instanceof HTMLLIElement && go(target.value));
addEventListener('resize', () => view.isConnected && layOut());
matchMedia('print').addEventListener('change', () => view.isConnected && layOut());
