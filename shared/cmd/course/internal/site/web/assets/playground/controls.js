// The choices around the program: examples, the input, stages, their switches and forms, and the tabs of the views.

import { byId, el, fill } from './dom.js';
import { title } from './runs.js';

/** @import {Example, Language, Listing, State} from './types.js' */
/** @typedef {(change: Partial<State>) => void} Change */

const examples = byId('examples', HTMLSelectElement);
const stages = byId('stages', HTMLElement);
const modes = byId('modes', HTMLElement);
const input = byId('input', HTMLTextAreaElement);
const language = byId('language', HTMLDetailsElement);
const tabs = byId('tabs', HTMLElement);
const shown = byId('shown', HTMLSelectElement);

/**
 * @param {Listing[]} listings
 * @param {string[]} views
 * @param {Change} change
 * @param {(stage: Listing, example: Example) => void} open
 */
export function setUp(listings, views, change, open) {
  language.open = !matchMedia('(max-width: 56rem)').matches; // where it would stand between the program and the view
  fill(examples, new Option('Examples…', ''), ...listings.map((stage) =>
    el('optgroup', { label: title(stage) }, ...stage.examples.map(({ name }) => new Option(name, file(stage, name))))));
  examples.onchange = () => {
    for (const stage of listings) {
      const example = stage.examples.find(({ name }) => file(stage, name) === examples.value);
      if (example) open(stage, example);
    }
  };

  fill(stages, ...listings.map((stage) =>
    el('label', 'chip', el('input', { type: 'checkbox', value: stage.name }), title(stage).replace(/^step(\d+)-/, '$1 '))));
  stages.onchange = () => change({ steps: boxes(stages).filter((box) => box.checked).map((box) => box.value) });
  modes.onchange = ({ target }) => {
    const displaced = (/** @type {HTMLElement} */ box) => box !== target && box.matches('.alone') && /** @type {HTMLElement} */ (target).matches('.alone');
    change({ mode: boxes(modes).filter((box) => box.checked && !displaced(box)).map((box) => box.value).join() });
  };
  input.oninput = () => change({ input: input.value });
  shown.onchange = () => change({ stage: shown.value });

  fill(tabs, ...views.map((view) => {
    const tab = el('button', { role: 'tab', id: `tab-${view}`, value: view, 'aria-controls': 'view' }, view[0].toUpperCase() + view.slice(1));
    tab.onclick = () => change({ view });
    tab.onkeydown = (event) => {
      const at = views.indexOf(view);
      const next = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
      if (next === undefined || event.altKey || event.metaKey) return;
      event.preventDefault();
      const neighbour = byId(`tab-${views.at(next % views.length)}`, HTMLElement);
      neighbour.focus();
      neighbour.click();
    };
    return tab;
  }));
}

/** @param {Listing} stage @param {string} name of one of its examples. */
const file = (stage, name) => `${stage.dir}/examples/${name}`;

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

  const offered = [...new Map(chosen.flatMap((one) => one.language.modes).map((mode) => [mode.flag, mode])).values()];
  if (boxes(modes).map((box) => box.value).join() !== offered.map((mode) => mode.flag).join()) {
    fill(modes, ...offered.map(({ flag, help, combines }) =>
      el('label', 'mode', el('input', { type: 'checkbox', role: 'switch', value: flag, class: combines ? '' : 'alone' }), el('code', '', `-${flag}`), el('small', '', help))));
  }
  for (const box of boxes(modes)) box.checked = state.mode.split(',').includes(box.value);

  if (input.value !== state.input) input.value = state.input;
  byId('input-box', HTMLElement).hidden = !chosen.some((one) => one.language.forms.includes('read()'));
  showLanguage(chosen.at(-1));

  for (const tab of tabs.querySelectorAll('button')) {
    tab.setAttribute('aria-selected', String(tab.value === state.view));
    tab.tabIndex = tab.value === state.view ? 0 : -1;
  }
  byId('view', HTMLElement).setAttribute('aria-labelledby', `tab-${state.view}`);

  const same = listings.flatMap((stage) => stage.examples.filter(({ code }) => code === state.code).map(({ name }) => ({ stage, name })));
  const files = same.map(({ stage, name }) => file(stage, name));
  if (!files.includes(examples.value)) examples.value = files[same.findIndex(({ stage }) => state.steps.includes(stage.name))] ?? files[0] ?? '';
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
