// The choices around the program: examples, the input, stages, their switches and forms, and the tabs of the views.

import { button, byId, clip, el, fill, notice } from './dom.js';
import { title } from './runs.js';

/** @import {Example, Language, Listing, Mode, State} from './types.js' */
/** @typedef {(change: Partial<State>) => void} Change */

const examples = byId('examples', HTMLElement);
const panel = byId('view', HTMLElement);
const stages = byId('stages', HTMLElement);
const modes = byId('modes', HTMLElement);
const input = byId('input', HTMLTextAreaElement);
const language = byId('language', HTMLDetailsElement);
const tabs = byId('tabs', HTMLElement);
const shown = byId('shown', HTMLSelectElement);

/** The values to offer for each flag that takes one. The first is what it is without the flag. @type {Record<string, string[]>} */
const SETTINGS = {
  registers: ['all', ...Array.from({ length: 16 }, (_, n) => String(n))],
  target: ['arm64', 'amd64'],
  without: ['nothing', 'fold', 'inline', 'number', 'sweep'],
};

/** Switches that can make no difference here. */
const IDLE = ['emulate'];

/** A stage with more switches than this has their help only as tips. */
const FEW = 4;

/**
 * @param {State} state
 * @param {Listing[]} listings
 * @param {string[]} views
 * @param {Change} change
 * @param {(stage: Listing, example: Example) => void} open
 */
export function setUp(state, listings, views, change, open) {
  language.open = !matchMedia('(max-width: 56rem)').matches; // where it would stand between the program and the view
  // Buttons, since a select would replace the program at every key that moved through it.
  fill(examples, ...listings.map((stage) => el('div', { role: 'group', 'aria-label': title(stage) }, el('span', 'label', title(stage)),
    ...stage.examples.map((example) => button({ value: `${stage.dir}/examples/${example.name}`, popovertarget: 'examples' }, example.name, () => open(stage, example))))));
  addEventListener('keydown', (event) => {
    const by = { ArrowUp: -1, ArrowLeft: -1, ArrowDown: 1, ArrowRight: 1 }[event.key];
    if (!by || !examples.matches(':popover-open')) return;
    event.preventDefault();
    const buttons = [...examples.querySelectorAll('button')];
    buttons[Math.max(0, buttons.findIndex((one) => one === event.target) + by)]?.focus();
  }, { capture: true });

  fill(stages, ...listings.map((stage) =>
    el('label', 'chip', el('input', { type: 'checkbox', value: stage.name }), title(stage).replace(/^step(\d+)-/, '$1 '))));
  stages.onchange = () => change({ steps: boxes(stages).filter((box) => box.checked).map((box) => box.value) });
  modes.onchange = (event) => {
    const box = /** @type {HTMLInputElement | HTMLSelectElement} */ (event.target);
    if (box instanceof HTMLSelectElement) {
      return change({ switches: state.switches.filter((one) => !one.startsWith(box.name)).concat(box.selectedIndex > 0 ? box.name + box.value : []) });
    }
    const off = boxes(modes).filter((other) => other === box || (other.name === box.name && other.matches('.alone') && box.matches('.alone'))).map(switchOf);
    change({ switches: state.switches.filter((one) => !off.includes(one)).concat(box.checked ? switchOf(box) : []) });
  };
  input.oninput = () => change({ input: input.value });
  shown.onchange = () => change({ stage: shown.value });

  fill(tabs, ...views.map((view) => {
    const tab = button({ role: 'tab', id: `tab-${view}`, value: view, 'aria-controls': 'view' }, view[0].toUpperCase() + view.slice(1), () => {
      change({ view });
      focusView();
    });
    tab.onkeydown = (event) => {
      const visible = [...tabs.querySelectorAll('button')].filter(({ hidden }) => !hidden);
      const at = visible.indexOf(tab);
      const next = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
      if (next === undefined || event.altKey || event.metaKey) return;
      event.preventDefault();
      const neighbour = visible[(next + visible.length) % visible.length];
      neighbour.click();
      neighbour.focus();
    };
    return tab;
  }));
}

/** After a choice, the arrow keys are to step. */
export const focusView = () => panel.focus({ preventScroll: true });

/** @param {HTMLInputElement} box */
const switchOf = ({ name, value }) => `${name}.${value}`;

/** @param {HTMLElement} parent */
const boxes = (parent) => [...parent.querySelectorAll('input')];

/** Keeps the elements, and so the focus, until the key changes. @param {HTMLElement} parent @param {string} key @param {() => Node[]} children */
function refill(parent, key, children) {
  if (parent.dataset.key !== key) fill(parent, ...children());
  parent.dataset.key = key;
}

/** @param {Listing} stage @param {Mode} mode @param {boolean} brief */
function control({ name }, { flag, help, combines }, brief) {
  const label = { class: 'mode', title: brief ? help.replace(/^-\w+, and |`/g, '') : '' };
  const code = el('code', '', `-${flag}`);
  if (SETTINGS[flag]) return el('label', label, code, el('select', { name: `${name}.${flag}=` }, ...SETTINGS[flag].map((value) => new Option(value))));
  return el('label', label, el('input', { type: 'checkbox', role: 'switch', name, value: flag, class: combines ? '' : 'alone' }), code, !brief && el('small', '', help));
}

/**
 * Brings the controls up to date.
 * @param {State} state
 * @param {Listing[]} listings
 * @param {{stage: Listing, language: Language}[]} chosen
 */
export function show(state, listings, chosen) {
  for (const box of boxes(stages)) box.checked = state.steps.includes(box.value);

  const offered = chosen.filter((one) => one.language.modes.length > 0);
  refill(modes, `${offered.map(({ stage }) => stage.name)} ${chosen.length > 1}`, () => offered.map(({ stage, language }) =>
    el('div', { role: 'group', 'aria-label': title(stage), class: language.modes.length > FEW ? 'many' : '' },
      chosen.length > 1 && el('small', 'whose', `For ${title(stage)}`),
      ...language.modes.filter(({ flag }) => !IDLE.includes(flag)).map((mode) => control(stage, mode, language.modes.length > FEW)))));
  for (const box of boxes(modes)) box.checked = state.switches.includes(switchOf(box));
  for (const list of modes.querySelectorAll('select')) {
    const value = state.switches.findLast((one) => one.startsWith(list.name))?.slice(list.name.length) ?? list.options[0].value;
    if (![...list.options].some((option) => option.value === value)) list.add(new Option(clip(value, 12), value)); // a link may have any
    list.value = value;
  }

  if (input.value !== state.input) input.value = state.input;
  byId('input-box', HTMLElement).hidden = !chosen.some((one) => one.language.forms.includes('read()'));
  const last = chosen.at(-1);
  language.hidden = !last?.language.forms.length;
  if (last && !language.hidden) refill(language, last.stage.name, () => [el('summary', 'label', `The language of ${title(last.stage)}`),
    el('ul', '', ...last.language.forms.map((form) => el('li', '', el('code', '', form))), el('li', '', el('a', { href: 'docs/language.html' }, 'What they mean')))]);

  for (const tab of tabs.querySelectorAll('button')) {
    tab.setAttribute('aria-selected', String(tab.value === state.view));
    // The view of a back end comes with its stage.
    tab.hidden = ['graph', 'assembly'].includes(tab.value) && tab.value !== state.view && !chosen.some(({ stage }) => stage.makes === tab.value);
    tab.tabIndex = tab.value === state.view ? 0 : -1;
  }
  panel.setAttribute('aria-labelledby', `tab-${state.view}`);
  byId('example', HTMLElement).textContent = listings.flatMap((stage) => stage.examples).find(({ code }) => code === state.code)?.name ?? '';
}

/** For a run in which nothing was collected: says why, if the stage has -stress and it is off. @param {Listing} stage */
export function offerStress(stage) {
  const box = boxes(modes).find(({ name, value, checked }) => name === stage.name && value === 'stress' && !checked);
  return box && notice('The heap has not filled, so nothing is collected. ', button('button', 'Switch on -stress', () => {
    box.click();
    focusView();
  }));
}

/** Lets the reader choose, if a view of one stage could show several. @param {Listing[]} able @param {Listing | undefined} current */
export function offerStages(able, current) {
  shown.hidden = able.length < 2;
  refill(shown, able.map(title).join(), () => able.map((stage) => new Option(title(stage), stage.name)));
  shown.value = current?.name ?? '';
}
