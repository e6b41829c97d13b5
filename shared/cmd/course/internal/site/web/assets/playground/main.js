// The playground: holds the state, runs the chosen stages on the program, and has a view draw their reports.

import * as controls from './controls.js';
import { button, byId, el, fill, notice } from './dom.js';
import { backEnds, get } from './download.js';
import * as editor from './editor.js';
import { FORMS } from './forms.js';
import { readLink, writeLink } from './link.js';
import { drawQuestions } from './questions.js';
import { drawOutcomes, drawResult } from './result.js';
import { Runner } from './runner.js';
import { failure, keywordsIn, refusal, title } from './runs.js';
import { drawSteps } from './stepper/view.js';
import { drawTiming } from './timing.js';
import { drawWasm } from './wasm.js';

/** @import {Example, Listing, Run, State} from './types.js' */

/**
 * A view of one stage says which stages it can show, and what the others lack.
 * @type {Record<string, {draw: (runs: Run[]) => void, suits?: (stage: Listing) => boolean, needs?: string}>}
 */
const views = {
  timing: { draw: (runs) => drawTiming(panel, runs) },
  questions: {
    draw: ([run]) => drawQuestions(panel, run, state.at, moved),
    suits: (stage) => stage.traces,
    needs: 'in which a variable is a question',
  },
  wasm: { draw: ([run]) => drawWasm(panel, run), suits: (stage) => stage.compiles, needs: 'that compiles' },
  graph: {
    draw: ([run]) => backEnds.graph?.drawGraph(panel, run, state, moved, (graph) => change({ graph, at: 0 })),
    suits: (stage) => stage.makes === 'graph',
    needs: 'that makes a graph',
  },
  assembly: { draw: ([run]) => backEnds.assembly?.drawAssembly(panel, run), suits: (stage) => stage.makes === 'assembly', needs: 'that makes assembly' },
  steps: {
    draw: ([run]) => drawSteps(panel, run, state.at, moved, editor.point, { on: state.runtime, set: (runtime) => change({ runtime, at: 0 }) }),
    suits: (stage) => stage.compiles,
    needs: 'that compiles',
  },
  result: { draw: (runs) => drawResult(panel, runs) },
};

/** Milliseconds for which the last drawing stays while a run is unfinished. Most finish sooner, and nothing flickers. */
const PATIENCE = 200;

/** Milliseconds after a key before other stages are tried. A program that is being typed is mostly wrong. */
const PAUSE = 400;

const panel = byId('view', HTMLElement);
const offer = byId('offer', HTMLElement);
/** The same, where it stands in for a view. */
const suggestion = el('p', { class: 'offer', role: 'status' });
fill(panel);
/** @type {Listing[]} */
const listings = await get('stages/list.json').then((response) => response.json(), (error) => {
  fill(panel, notice(`The stages could not be loaded: ${error.message}.`));
  throw error;
});
const runners = listings.map((stage) => new Runner(stage, () => state.steps.includes(stage.name) && settle()));

/** @type {State} */
const state = { steps: [], view: '', stage: '', switches: [], at: 0, runtime: false, graph: '', file: '', input: '', code: '' };
/** @type {Map<Runner, Run>} */
const runs = new Map();
/** The stages that the link named and this site does not have. @type {string[]} */
let missing = [];
let patience = 0;
/** The link has one position, which is that of the last view that steps. These are the others'. @type {Record<string, number>} */
let otherAt = {};
/** The search for a stage to offer, once one has begun. @type {object | undefined} */
let search;

const chosen = () => runners.filter(({ stage }) => state.steps.includes(stage.name));

const counterOf = (/** @type {string} */ view) => (view === 'steps' || view === 'graph' ? view : 'questions');

const moved = (/** @type {number} */ at) => writeLink(Object.assign(state, { at }));

/** @param {Partial<State>} changes */
function change(changes) {
  if (['code', 'switches', 'input'].some((field) => field in changes)) runs.clear();
  if (['code', 'steps', 'view'].some((field) => field in changes)) search = undefined;
  if ('code' in changes || 'steps' in changes) fill(offer);
  if ('steps' in changes) missing = [];
  if ('at' in changes) otherAt = {};
  else if (changes.view) {
    otherAt[counterOf(state.view)] = state.at;
    state.at = otherAt[counterOf(changes.view)] ?? 0;
  }
  Object.assign(state, changes);
  state.switches = state.switches.filter((one) => state.steps.some((name) => one.startsWith(`${name}.`)));
  for (const runner of runners) if (!state.steps.includes(runner.stage.name)) runs.delete(runner);
  writeLink(state, ['code', 'input'].includes(Object.keys(changes).join()));
  for (const runner of chosen()) {
    // Recording the steps takes time, so it is done only for their view.
    const stepping = state.view !== 'steps' || !runner.stage.compiles ? '' : state.runtime ? 'runtime' : 'program';
    if (runs.has(runner) && (!stepping || runs.get(runner)?.stepping === stepping)) continue;
    runs.set(runner, runner.run({ code: state.code, switches: state.switches, file: state.file || undefined, input: state.input, stepping }));
  }
  panel.setAttribute('aria-busy', 'true');
  settle();
}

/** Draws at once if every run is done, and otherwise soon. */
function settle() {
  controls.show(state, listings, chosen());
  if (chosen().every((runner) => runs.get(runner)?.done)) draw();
  else patience ||= setTimeout(draw, PATIENCE);
}

function draw() {
  clearTimeout(patience);
  patience = 0;
  const all = chosen().flatMap((runner) => runs.get(runner) ?? []);
  editor.annotate(all.flatMap((run) => failure(run)?.within?.at ?? failure(run)?.at ?? []),
    new Set([...chosen().flatMap(({ language }) => language.keywords), ...all.flatMap(keywordsIn)]));
  const loading = chosen().filter((runner) => !runner.loaded && !runs.get(runner)?.done);
  drawOutcomes(byId('outcomes', HTMLElement), all, new Map(loading.map(({ stage, progress }) => [stage, progress])), missing);

  const view = views[state.view];
  const able = all.filter((run) => view.suits?.(run.stage) ?? true);
  const one = view.suits && (able.find((run) => run.stage.name === state.stage) ?? able.at(-1));
  controls.offerStages(one ? able.map((run) => run.stage) : [], one?.stage);
  const shown = one ? [one] : able;
  if (shown.length === 0) fill(panel, notice(view.needs ? `This view needs a stage ${view.needs}.` : 'No stage is chosen.'), suggestion);
  else if (shown.every((run) => loading.some(({ stage }) => stage === run.stage))) fill(panel, notice('Loading…'));
  else if (one && state.view === one.stage.makes && !(state.view in backEnds)) fill(panel, notice('The stage could not be loaded.'));
  else view.draw(shown);
  panel.setAttribute('aria-busy', String(all.some((run) => !run.done)));
  if (search) return;
  if (shown.length === 0) {
    const suited = runners.filter(({ stage }) => view.suits?.(stage) ?? true);
    fill(suggestion, suited.length > 0 ? 'Looking for one that accepts this program…' : 'The course has not come to one yet.');
    if (suited.length > 0) find(suited, suggestion, 'One accepts this program. ', `None accepts this program. The first is ${title(suited[0].stage)}.`);
  } else if (all.every((run) => run.done && refusal(run))) {
    find(runners.slice(runners.findLastIndex(({ stage }) => state.steps.includes(stage.name)) + 1), offer, 'A later stage accepts this program. ', '');
  }
}

/**
 * Offers the first stage that accepts the program. Each has to be asked, since a stage may refuse what an earlier one takes.
 * @param {Runner[]} candidates @param {HTMLElement} where @param {string} found @param {string} none
 */
async function find(candidates, where, found, none) {
  const mine = (search = {});
  await new Promise((resolve) => setTimeout(resolve, PAUSE));
  for (const runner of candidates) {
    const { stage } = runner;
    const accepts = search === mine && !failure(await runner.check(state.code));
    if (search !== mine) return;
    if (accepts) return fill(where, found, button('button main', `Switch to ${title(stage)}`, () => open({ steps: [stage.name], view: viewFor(stage) })));
    if (runner.language.forms.length === FORMS.length) break; // those after it have the same language, so spare their download
  }
  fill(where, none);
}

/** A change that Back undoes. @param {Partial<State>} changes */
function open(changes) {
  history.pushState(null, '', location.href);
  change({ ...changes, stage: '', at: 0 });
  controls.focusView();
}

/** An example brings its own stage, unless that is already among those chosen. @param {Listing} stage @param {Example} example */
function openExample(stage, { name, code, input }) {
  const steps = state.steps.includes(stage.name) ? state.steps : [stage.name];
  open({ steps, view: viewFor(stage), file: `${stage.dir}/examples/${name}`, input, code: editor.setCode(code) });
}

/** The present view, if it can show a stage. @param {Listing} stage */
const viewFor = (stage) => ((views[state.view].suits?.(stage) ?? true) ? state.view : fittingView([stage]));

/** @param {Listing[]} stages */
function fittingView(stages) {
  if (stages.length !== 1) return 'timing';
  return stages[0].makes || (stages[0].compiles ? 'wasm' : stages[0].traces ? 'questions' : 'timing');
}

/** With no link, the page opens on the last interpreter and its first example. A program alone gets the last stage that ends in Wasm. */
function openLink() {
  const link = readLink(location.hash);
  const names = link.get('steps')?.split(',').map((name) => name.trim()).filter(Boolean);
  const goesBy = (/** @type {Listing} */ stage, /** @type {string} */ name) => [stage.name, stage.dir, title(stage)].includes(name);
  const usual = listings.findLast((stage) => (link.has('code') ? !stage.makes : !stage.compiles)) ?? listings[listings.length - 1];
  const stages = names ? listings.filter((stage) => names.some((name) => goesBy(stage, name))) : [usual];
  const view = link.get('view')?.replace(/^locals$/, 'wasm') ?? ''; // its name in older links
  const example = link.has('code') ? undefined : (stages[0] ?? usual).examples[0];
  change({
    steps: stages.map((stage) => stage.name),
    view: Object.hasOwn(views, view) ? view : fittingView(stages),
    stage: link.get('stage') ?? '',
    // A flag that names no stage is for each that the link chooses.
    switches: link.get('mode')?.split(',').filter(Boolean).flatMap((flag) => (/^[^=]*\./.test(flag) ? flag : stages.map(({ name }) => `${name}.${flag}`))) ?? [],
    at: Math.max(0, parseInt(link.get('at') ?? '', 10) || 0),
    runtime: link.get('runtime') === '1',
    graph: link.get('graph') ?? '',
    file: link.get('file') ?? '',
    input: link.get('input')?.replace(/\r\n?/g, '\n') ?? example?.input ?? '',
    code: editor.setCode(link.get('code') ?? example?.code ?? ''),
  });
  missing = names?.filter((name) => !listings.some((stage) => goesBy(stage, name))) ?? [];
  settle();
}

controls.setUp(state, listings, Object.keys(views), change, openExample);
editor.onEdit((code) => change({ code }));
addEventListener('hashchange', openLink);
openLink();
