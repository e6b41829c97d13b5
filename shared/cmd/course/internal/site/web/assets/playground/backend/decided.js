// What -explain says of a back end's work.

import { clip, el, notice, scroller } from '../dom.js';
import { lines, ofBackEnd } from '../runs.js';

/** @import {Run} from '../types.js' */

/** @param {Run} run @param {(pass: string, facts: string) => boolean} notable */
export function decided(run, notable) {
  const items = lines(run, 'explain').filter(ofBackEnd).map((line) => {
    const [, pass, func, facts] = /^;; (\w+) (.*?): (.*)/.exec(line) ?? ['', '', '', line];
    return el('li', notable(pass, facts) ? 'notable' : '', el('small', '', `${pass} ${func}: `), clip(facts, 400));
  });
  const cut = lines(run, 'cut').filter((text) => text.startsWith('-explain')).map((text) => notice(text));
  return items.length + cut.length > 0 && el('section', 'decided', el('h2', 'label', 'What was decided'), scroller('What was decided', el('ul', '', ...items)), ...cut);
}
