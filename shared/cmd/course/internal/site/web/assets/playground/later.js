// Looking for a later stage that accepts a program which the chosen ones refuse.

import { around, refusal, sourceLines } from './runs.js';

/** @import {Runner} from './runner.js' */

/**
 * Returns the first that does. Most refusals are plain mistakes, so the last stage is asked first, and
 * spares the download of the others; unless it trips on a keyword of its own, which they may take for a name.
 * @param {Runner} refuser
 * @param {Runner[]} later
 * @param {string} code
 * @param {AbortSignal} outdated
 */
export async function firstToAccept(refuser, later, code, outdated) {
  const last = later.at(-1);
  if (!last) return undefined;
  const { at } = refusal(await last.check(code)) ?? {};
  const word = at ? around(sourceLines(code)[at.line - 1] ?? '', at)[1] : '';
  if (at && (!last.language.keywords.includes(word) || refuser.language.keywords.includes(word))) return undefined;
  for (const runner of later) {
    if (outdated.aborted) break;
    if ((await runner.check(code)).reports.every(({ kind }) => kind !== 'error')) return runner.stage;
  }
  return undefined;
}
