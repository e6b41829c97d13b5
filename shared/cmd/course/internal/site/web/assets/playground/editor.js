// The program: a plain textarea, over a backdrop that gives it its height, numbers its lines and marks its errors.

import { byId, el, fill } from './dom.js';
import { SOURCE_LINES } from './limits.js';
import { around } from './runs.js';

/** @import {Place} from './types.js' */

const area = byId('code', HTMLTextAreaElement);
const backdrop = byId('backdrop', HTMLElement);

/** @param {(code: string) => void} edited */
export function onEdit(edited) {
  area.addEventListener('input', () => {
    mark([]);
    edited(area.value);
  });
}

/** Returns the code as the textarea has it, with its own line ends. @param {string} code */
export function setCode(code) {
  area.value = code;
  mark([]);
  return area.value;
}

/** @param {Place[]} errors */
export function mark(errors) {
  const lines = area.value.split('\n');
  const rest = lines.splice(SOURCE_LINES).join('\n');
  area.setAttribute('aria-invalid', String(errors.length > 0));
  fill(backdrop, ...lines.map((line, i) => {
    const place = errors.find((at) => at.line === i + 1);
    const [before, wrong, after] = place ? around(line, place) : [line];
    return el('div', { class: place ? 'wrong' : '', 'data-line': String(i + 1) }, before, place && el('mark', '', wrong || ' '), after);
  }), rest !== '' && el('div', '', `${rest}\n`));
  area.scrollTop = 0; // it scrolled to the caret before it had grown
}

/** Puts the caret at a place. @param {Place} place */
export function select(place) {
  const lines = area.value.split('\n', place.line);
  const [before, wrong] = around(lines.pop() ?? '', place);
  const start = [...lines, before].join('\n').length;
  area.focus();
  area.setSelectionRange(start, start + wrong.length);
}
