// What a worker learns by giving its stage programs that the reader did not write.

import { FORMS } from './forms.js';
import { TRACE_LINES } from './limits.js';
import { keywordsIn, sum } from './runs.js';

/** @import {Language, Report} from './types.js' */
/** @typedef {(code: string, hear: (report: Report) => boolean) => void} Try Compiles or interprets, and runs no module. */

/** @param {Try} attempt @returns {Omit<Language, 'modes'>} */
export function language(attempt) {
  /** @type {Set<string>} */
  const keywords = new Set();
  const accepted = FORMS.filter(([, code]) => {
    /** @type {Report[]} */
    const reports = [];
    attempt(code, (report) => reports.push(report) > 0);
    for (const word of keywordsIn({ code, reports })) keywords.add(word);
    return reports.every(({ kind }) => kind !== 'error');
  });
  return { forms: accepted.map(([form]) => form), keywords: [...keywords] };
}

/**
 * The values that an interpreter's handlers reply with, in order. A trace does not have them, but a sum is
 * printed as soon as it can be: so with (x + 0) for each x, the line after each answer is its value.
 * @param {Try} attempt
 * @param {string} code
 * @param {string[]} trace of the code.
 */
export function replies(attempt, code, trace) {
  const lines = code.split('\n').map((line) => [...line]);
  for (const text of trace) {
    const [, line, column] = /\? variable \S+ \((\d+):(\d+)\) asked$/.exec(text)?.map(Number) ?? [];
    const characters = lines[line - 1];
    if (!characters) continue;
    let last = column - 1;
    while (/^[\p{L}\p{M}\p{N}_']$/u.test(characters[last + 1] ?? '')) last++;
    characters[column - 1] = `(${characters[column - 1]}`;
    characters[last] += ' + 0)';
  }
  /** @type {string[]} */
  const values = [];
  let [traced, answered] = [0, false];
  attempt(lines.map((characters) => characters.join('')).join('\n'), (report) => {
    if (report.kind === 'out' && answered) values.push(sum(report.text) ?? '');
    answered = report.kind === 'trace' && /\? variable \S+ \S+ answered/.test(report.text);
    if (report.kind === 'trace') traced++;
    return traced <= TRACE_LINES;
  });
  return values;
}
