// The Result view, and the line for each stage that stands under the program.

import { offerStress } from './controls.js';
import { button, byId, clip, el, figure, fill, notice } from './dom.js';
import { select } from './editor.js';
import { around, failure, headline, lines, modules, sourceLines, sum, title, values } from './runs.js';

/** @import {Failure, Listing, Run} from './types.js' */

const MOST_DOWNLOADS = 10;

/** @param {HTMLElement} panel @param {Run[]} runs */
export function drawResult(panel, runs) {
  fill(panel, ...runs.map((run) => {
    const error = failure(run);
    const printed = lines(run, 'out', 'print');
    const working = lines(run, 'print').length > 0 || printed.some(sum);
    const log = [...lines(run, 'log'), ...lines(run, 'cut').filter((text) => text.startsWith('The log'))];
    const built = modules(run).slice(0, MOST_DOWNLOADS);
    return el('section', { class: 'result', 'data-stage': run.stage.name },
      el('h2', 'label', title(run.stage)),
      ...lines(run, 'warning').map((warning) => notice(warning)),
      values(run).length > 0 && el('p', 'values', ...values(run).flatMap((value) => [el('span', 'value', value), ' '])),
      values(run).length === 0 && !error && !(run.done && working) && el('p', 'lead', silence(run)),
      error && quote(run, error),
      working && el('pre', { class: 'printed', tabindex: '0', role: 'group', 'aria-label': `What ${title(run.stage)} printed` }, printed.join('\n')),
      log.length === 0 && run.done && !error && run.flags.includes('log') && offerStress(run.stage),
      log.length > 0 && el('h3', 'label', 'Its log'),
      log.length > 0 && el('pre', { class: 'printed log-lines', tabindex: '0', role: 'group', 'aria-label': `What ${title(run.stage)} logged` }, log.join('\n')),
      built.length > 0 && el('p', 'buttons', ...built.map(({ binary }, i) => {
        const name = built.length > 1 ? `program${i + 1}.wasm` : 'program.wasm';
        return el('a', { class: 'button', download: name, href: `data:application/wasm;base64,${binary}` },
          `Download ${name} `, el('small', '', `${figure(atob(binary).length)} bytes`));
      })));
  }));
}

/** Why a run without an error has no value. @param {Run} run */
function silence(run) {
  if (!run.done) return 'Running…';
  if (run.flags.includes('target=amd64') && modules(run).length > 0) return 'Compiled. The emulator runs only arm64 code.';
  return modules(run).length > 0 ? 'Finished, with no value.' : 'There is no program yet.';
}

/** An error, with its place marked in its line. @param {Run} run @param {Failure} error */
function quote(run, error) {
  const line = sourceLines(run.code)[(error.at?.line ?? 0) - 1];
  const [before, wrong, after] = error.at && line !== undefined ? around(line, error.at) : [];
  return el('div', 'mistake',
    leadingTo('failure', error),
    before !== undefined && el('pre', '', before.length > 60 ? `…${before.slice(-60).toWellFormed()}` : before, el('mark', '', clip(wrong, 60) || ' '), clip(after, 60)),
    ...remarks(error));
}

/** A message that selects its place, if it has one. @param {string} type @param {Pick<Failure, 'at' | 'message'>} error */
const leadingTo = (type, { at, message }) => (at?.line ? button(type, headline({ at, message }), () => select(at)) : el('p', type, message));

/** @param {Failure} error */
const remarks = ({ within, hint }) => [
  within && leadingTo('remark', { at: within.at, message: `in function ${within.name}` }),
  !!hint && el('p', 'remark', el('b', '', 'hint: '), hint),
];

/** @param {Run} run */
const prints = (run) => clip(lines(run, 'print').join(', '), 60);

/** What -count says. @param {Run} run */
const count = (run) => lines(run, 'count').length > 0 && el('small', 'count', clip(lines(run, 'count').join('; '), 200));

/** A way to what does not fit under the program. @param {Run[]} runs */
function more(runs) {
  const logs = runs.some((run) => lines(run, 'log').length > 0);
  return (logs || prints(runs[0]).endsWith('…')) && button('more', logs ? 'Show the log' : 'Show it all', () => byId('tab-result', HTMLElement).click());
}

/**
 * Stages that agree share a line.
 * @param {HTMLElement} list
 * @param {Run[]} runs
 * @param {Map<Listing, HTMLElement>} loading the progress bar of each stage that has yet to arrive.
 * @param {string[]} missing stages that a link named in vain.
 */
export function drawOutcomes(list, runs, loading, missing) {
  const groups = Map.groupBy(runs, (run) => {
    const error = failure(run);
    return loading.has(run.stage) ? run : JSON.stringify([run.done, prints(run), values(run), lines(run, 'count'), error && [headline(error), error.hint, error.within]]);
  });
  fill(list, ...missing.map((name) => notice(`This site has no stage “${clip(name, 40)}”.`)), ...[...groups.values()].map((group) => {
    const [run] = group;
    const error = failure(run);
    const who = el('span', 'who', group.map(({ stage }) => title(stage)).join(', '));
    const progress = loading.get(run.stage);
    if (progress) return el('div', 'outcome', who, ' is loading ', progress);
    if (!error) {
      const did = Object.entries({ print: prints(run), give: clip(values(run).join(', '), 80) }).filter(([, text]) => text && run.done);
      return el('div', 'outcome', who, did.length === 0 && `: ${silence(run)}`,
        ...did.flatMap(([verb, text], i) => [`${i > 0 ? ' and' : ''} ${verb}${group.length > 1 ? '' : 's'} `, el('span', 'value', text)]), count(run), more(group));
    }
    return el('div', 'outcome mistake', who, leadingTo('failure', error), ...remarks(error), count(run), more(group));
  }));
}
