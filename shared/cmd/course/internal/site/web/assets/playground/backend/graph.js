// The Graph view: each function before and after the optimiser, and the questions that its blocks ask each other.

import { button, el, figure, fill, notice, reveal, scroller, withCode } from '../dom.js';
import { GRAPH_LINES } from '../limits.js';
import { lacking, unpacked } from '../runs.js';
import { Transport } from '../transport.js';
import { Drawing } from './blocks.js';
import { decided } from './decided.js';

/** @import {Graph, Run, State} from '../types.js' */

/**
 * @typedef {object} Question A line of -trace.
 * @property {string} text
 * @property {Drawing} drawing
 * @property {string} about Its variable and function.
 * @property {string} local
 * @property {string} block
 * @property {'asking' | 'passed' | 'answered'} state Of that block.
 * @property {string} [to] The blocks that it passes the question to.
 * @property {string} [answer]
 * @property {string} sentence
 */

/** @type {[RegExp, Question['state'], (parts: Record<string, string>) => string][]} */
const events = [
  [/^asked in (?<block>\w+)$/, 'asking', (q) => `\`${q.block}\` reads \`${q.local}\`, so it asks what that holds.`],
  [/^passed by (?<block>\w+) to (?<to>.*)/, 'passed', (q) => `\`${q.block}\` does not know \`${q.local}\`, and asks \`${q.to.replaceAll(' and ', '` and `')}\`.`],
  [/^answered by (?<block>\w+) with (?<answer>a hole)/, 'answered', (q) => `\`${q.block}\` does not know all its predecessors yet, so it answers with a hole.`],
  [/^answered by (?<block>\w+) with a phi: (?<answer>.*)/, 'answered', (q) => `The ways into \`${q.block}\` differ, so its answer is a phi, \`${q.answer}\`.`],
  [/^answered by (?<block>\w+): (?<answer>the hole.*)/, 'answered', (q) => `\`${q.block}\` answers with ${q.answer.replace(/\w+$/, '`$&`')}.`],
  [/^answered by (?<block>\w+): (?<answer>.*)/, 'answered', (q) => `\`${q.block}\` knows: \`${q.local}\` is \`${q.answer}\`.`],
  [/^needs no phi in (?<block>\w+): .* (?<answer>\S+)$/, 'answered', (q) => `Every way into \`${q.block}\` gives \`${q.answer}\`, so it needs no phi.`],
];

/** @type {{moved: (at: number) => void, choose: (graph: string) => void}} */
let page = { moved() {}, choose() {} };

// The controls outlive each drawing, so that they keep the focus.
const transport = new Transport((to) => {
  show(to);
  page.moved(to);
});
const before = button({ class: 'button', id: 'before' }, 'Before the optimiser', () => page.choose('before'));
const after = button({ class: 'button', id: 'after' }, 'After', () => page.choose(''));
const variables = el('select', { id: 'variable', 'aria-label': 'Whose questions to step through' });
variables.onchange = () => page.choose(variables.value);
const sentence = el('p', { class: 'st-sentence', role: 'status' });
const stepping = el('div');
const canvas = scroller('The blocks of each function');
const below = el('div');
const view = el('div', 'graph', el('div', 'buttons', before, after, variables), stepping, canvas, below);

/** @type {Drawing[]} */
let drawings = [];
/** @type {Question[]} */
let questions = [];
let at = 0;

/** @param {HTMLElement} panel @param {Run} run @param {State} state @param {typeof page.moved} moved @param {typeof page.choose} choose */
export function drawGraph(panel, run, state, moved, choose) {
  const programs = /** @type {Graph[]} */ (unpacked(run, 'graph'));
  if (programs.length === 0) return fill(panel, notice(lacking(run, 'graph')));
  if (!view.isConnected) fill(panel, view);
  page = { moved, choose };
  const plain = run.flags.includes('plain');
  const early = plain || state.graph !== '';
  before.ariaPressed = String(early);
  after.ariaPressed = String(!early);
  after.hidden = plain;

  let [room, left] = [GRAPH_LINES, 0];
  drawings = [];
  const all = programs.flatMap((program) => {
    const texts = (early ? program.before : program.after).split('\n\n');
    const own = texts.filter((text) => (room -= text.split('\n').length) >= 0).map((text) => new Drawing(text));
    left += texts.length - own.length;
    drawings.push(...own);
    return early ? read(program.trace, own) : [];
  });
  const asked = Map.groupBy(all, ({ about }) => about);
  questions = asked.get(state.graph) ?? all;
  fill(variables, new Option('Every variable', 'before'), ...[...asked.keys()].map((about) => new Option(about)));
  variables.value = asked.has(state.graph) ? state.graph : 'before';
  variables.hidden = all.length === 0;
  if (stepping.hasChildNodes() !== all.length > 0) fill(stepping, ...(all.length > 0 ? [transport.element, sentence] : []));

  fill(canvas, ...drawings.map(({ element }) => element));
  fill(below, left > 0 && notice(`Only ${figure(GRAPH_LINES)} lines are drawn, which leaves out ${figure(left)} of the functions.`),
    (plain || !early) && decided(run, (pass) => pass !== 'live'));
  at = state.at;
  layOut();
}

/** @param {string} trace @param {Drawing[]} functions @returns {Question[]} */
function read(trace, functions) {
  const named = new Map(functions.map((drawing) => [drawing.name, drawing]));
  /** @type {Drawing | undefined} */
  let drawing;
  return trace.split('\n').map((line) => line.trim()).flatMap((text) => {
    if (text.startsWith('? in ')) drawing = named.get(text.slice('? in '.length));
    const [, local = '', rest = ''] = /^\? local (\S+) (.*)/.exec(text) ?? [];
    const event = events.find(([form]) => form.test(rest));
    if (!event || !drawing) return [];
    const [form, state, words] = event;
    const parts = { block: '', ...form.exec(rest)?.groups, local };
    return { ...parts, text, drawing, about: `${local} in ${drawing.name}`, state, sentence: words(parts) };
  });
}

/** What each block has last said of a variable. One that asks a single block has that one's answer. @param {Question[]} past */
function known(past) {
  /** @type {Map<string, string>} */
  const answers = new Map();
  /** @type {Question[]} */
  const waiting = [];
  for (const question of past) {
    const { state, answer } = question;
    if (state === 'passed') {
      answers.set(question.block, '?');
      waiting.push(question);
    }
    if (!answer) continue;
    if (waiting.at(-1)?.block === question.block) waiting.pop();
    for (let block = /** @type {string | undefined} */ (question.block); block; block = waiting.at(-1)?.to === block ? waiting.pop()?.block : undefined) {
      answers.set(block, answer.replace(/^the hole.*/, 'a hole'));
    }
  }
  return answers;
}

/** Draws each function as large as it fits. Small type is better than scrolling sideways. */
function layOut() {
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
  for (const { element } of drawings) element.style.fontSize = `${rem}px`;
  const fits = drawings.map(({ board }) => (rem * canvas.clientWidth) / (board.offsetWidth + 5 * rem));
  for (const [i, { element }] of drawings.entries()) element.style.fontSize = `${Math.max(0.68 * rem, Math.min(fits[i], 0.9 * rem))}px`;
  for (const connect of drawings.map((drawing) => drawing.measure())) connect();
  canvas.scrollLeft = ((drawings[0]?.element.offsetWidth ?? 0) - canvas.clientWidth) / 2; // the entry is in the middle
  show(at);
}

/** @param {number} to */
function show(to) {
  at = Math.min(to, questions.length);
  transport.show(at, questions.length);
  /** @type {Question | undefined} */
  const now = questions[at - 1];
  fill(sentence, ...withCode(now?.sentence ?? 'Each read of a local is a question. Step forward to watch a block ask its predecessors.'));
  sentence.title = now?.text ?? '';
  for (const part of canvas.querySelectorAll('[data-state]')) part.removeAttribute('data-state');
  for (const tag of canvas.querySelectorAll('.knows:not(:empty)')) fill(tag);
  if (!now) return;

  const { blocks, edges } = now.drawing;
  const mark = (/** @type {Element | undefined} */ part, /** @type {string} */ state) => part?.setAttribute('data-state', state);
  for (const [name, answer] of known(questions.slice(0, at).filter(({ local, drawing }) => local === now.local && drawing === now.drawing))) {
    blocks.get(name)?.element.querySelector('.knows')?.append(`${now.local}: ${answer}`);
  }
  for (const name of now.to?.split(' and ') ?? []) {
    mark(blocks.get(name)?.element, 'asking');
    mark(edges.get(`${name} ${now.block}`), 'passed');
  }
  for (const line of now.drawing.board.querySelectorAll('code')) if (line.textContent.startsWith(`${now.answer} = `)) mark(line, 'answered');
  const element = blocks.get(now.block)?.element;
  mark(element, now.state);
  reveal(canvas, element ?? null);
}

addEventListener('resize', () => view.isConnected && layOut());
matchMedia('print').addEventListener('change', () => view.isConnected && layOut());
