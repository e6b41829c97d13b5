// The choices around the program: examples, the input, stages, their switches and forms, and the tabs of the views.

import { byId, el, fill, notice } from './dom.js';
import { title } from './runs.js';

/** @import {Example, Language, Listing, State} from './types.js' */
/** @typedef {(change: Partial<State>) => void} Change */

const examples = byId('examples', HTMLElement);
const panel = byId('view', HTMLElement);
const stages = byId('stages', HTMLElement);
const modes = byId('modes', HTMLElement);
const input = byId('input', HTMLTextAreaElement);
const language = byId('language', HTMLDetailsElement);
const tabs = byId('tabs', HTMLElement);
const shown = byId('shown', HTMLSelectElement);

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
  fill(examples, ...listings.map((stage) => el('div', { role: 'group', 'aria-label': title(stage) }, el('span', 'label', title(stage)), ...stage.examples.map((example) => {
    const button = el('button', { value: `${stage.dir}/examples/${example.name}`, popovertarget: 'examples' }, example.name);
    button.onclick = () => open(stage, example);
    return button;
  }))));
  addEventListener('keydown', (event) => {
    const by = { ArrowUp: -1, ArrowLeft: -1, ArrowDown: 1, ArrowRight: 1 }[event.key];
    if (!by || !examples.matches(':popover-open')) return;
    event.preventDefault();
    const buttons = [...examples.querySelectorAll('button')];
    buttons[Math.max(0, buttons.findIndex((button) => button === event.target) + by)]?.focus();
  }, { capture: true });

  fill(stages, ...listings.map((stage) =>
    el('label', 'chip', el('input', { type: 'checkbox', value: stage.name }), title(stage).replace(/^step(\d+)-/, '$1 '))));
  stages.onchange = () => change({ steps: boxes(stages).filter((box) => box.checked).map((box) => box.value) });
  modes.onchange = (event) => {
    const box = /** @type {HTMLInputElement} */ (event.target);
    const off = boxes(modes).filter((other) => other === box || (other.name === box.name && other.matches('.alone') && box.matches('.alone'))).map(switchOf);
    change({ switches: state.switches.filter((one) => !off.includes(one)).concat(box.checked ? switchOf(box) : []) });
  };
  input.oninput = () => change({ input: input.value });
  shown.onchange = () => change({ stage: shown.value });

  fill(tabs, ...views.map((view) => {
    const tab = el('button', { role: 'tab', id: `tab-${view}`, value: view, 'aria-controls': 'view' }, view[0].toUpperCase() + view.slice(1));
    tab.onclick = () => {
      change({ view });
      panel.focus({ preventScroll: true }); // where the arrow keys step
    };
    tab.onkeydown = (event) => {
      const at = views.indexOf(view);
      const next = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
      if (next === undefined || event.altKey || event.metaKey) return;
      event.preventDefault();
      const neighbour = byId(`tab-${views.at(next % views.length)}`, HTMLElement);
      neighbour.click();
      neighbour.focus();
    };
    return tab;
  }));
}

/** @param {HTMLInputElement} box */
const switchOf = ({ name, value }) => `${name}.${value}`;

/** @param {HTMLElement} parent */
const boxes = (parent) => [...parent.querySelectorAll('input')];

/**
 * Brings the controls up to date, keeping the elements so that the focus stays.
 * @param {State} state
 * @param {Listing[]} listings
 * @param {{stage: Listing, language: Language}[]} chosen
 */
export function show(state, listings, chosen) {
  for (const box of boxes(stages)) box.checked = state.steps.includes(box.value);

  const offered = chosen.filter((one) => one.language.modes.length > 0);
  const key = `${offered.map(({ stage }) => stage.name)} ${chosen.length > 1}`;
  if (modes.dataset.key !== key) {
    modes.dataset.key = key;
    fill(modes, ...offered.map(({ stage, language }) => el('div', { role: 'group', 'aria-label': title(stage) },
      chosen.length > 1 && el('small', 'whose', `For ${title(stage)}`),
      ...language.modes.map(({ flag, help, combines }) => el('label', 'mode',
        el('input', { type: 'checkbox', role: 'switch', name: stage.name, value: flag, class: combines ? '' : 'alone' }), el('code', '', `-${flag}`), el('small', '', help))))));
  }
  for (const box of boxes(modes)) box.checked = state.switches.includes(switchOf(box));

  if (input.value !== state.input) input.value = state.input;
  byId('input-box', HTMLElement).hidden = !chosen.some((one) => one.language.forms.includes('read()'));
  showLanguage(chosen.at(-1));

  for (const tab of tabs.querySelectorAll('button')) {
    tab.setAttribute('aria-selected', String(tab.value === state.view));
    tab.tabIndex = tab.value === state.view ? 0 : -1;
  }
  panel.setAttribute('aria-labelledby', `tab-${state.view}`);
  byId('example', HTMLElement).textContent = listings.flatMap((stage) => stage.examples).find(({ code }) => code === state.code)?.name ?? '';
}

/** For a run in which nothing was collected: says why, if the stage has -stress and it is off. @param {Listing} stage */
export function offerStress(stage) {
  const box = boxes(modes).find(({ name, value, checked }) => name === stage.name && value === 'stress' && !checked);
  const button = el('button', 'button', 'Switch on -stress');
  button.onclick = () => {
    box?.click();
    panel.focus({ preventScroll: true });
  };
  return box && notice('The heap has not filled, so nothing is collected. ', button);
}

/** @param {{stage: Listing, language: Language} | undefined} last of the chosen stages. */
function showLanguage(last) {
  const name = last?.language.forms.length ? title(last.stage) : '';
  language.hidden = !name;
  if (!last || language.dataset.stage === name) return;
  language.dataset.stage = name;
  fill(language, el('summary', 'label', `The language of ${name}`),
    el('ul', '', ...last.language.forms.map((form) => el('li', '', el('code', '', form))),
      el('li', '', el('a', { href: 'docs/language.html' }, 'What they mean'))));
}

/** Lets the reader choose, if a view of one stage could show several. @param {Listing[]} able @param {Listing | undefined} current */
export function offerStages(able, current) {
  shown.hidden = able.length < 2;
  if ([...shown.options].map((option) => option.value).join() !== able.map((stage) => stage.name).join()) {
    fill(shown, ...able.map((stage) => new Option(title(stage), stage.name)));
  }
  shown.value = current?.name ?? '';
}
