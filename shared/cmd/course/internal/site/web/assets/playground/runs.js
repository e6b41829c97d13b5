// Reading a run's reports.

/** @import {Failure, Line, Listing, Module, Packed, Run} from './types.js' */

/** As the course tool's tables have it, such as "step4-fun" or "capstone". @param {Listing} stage */
export const title = (stage) => stage.dir.replace(/.*\//, '');

/** @param {Run} run @param {...Line['kind']} kinds */
export const lines = (run, ...kinds) =>
  run.reports.flatMap((report) => (kinds.some((kind) => kind === report.kind) ? [/** @type {Line} */ (report).text] : []));

/** @param {Run} run @returns {Failure | undefined} */
export const failure = (run) => run.reports.find((report) => report.kind === 'error');

/** @param {Run} run @returns {Module[]} */
export const modules = (run) => run.reports.filter((report) => report.kind === 'module');

/** A report is parsed once, however often it is drawn. @type {WeakMap<Packed, unknown>} */
const parsed = new WeakMap();

/** One for each program that came so far. @param {Run} run @param {Packed['kind']} kind @returns {unknown[]} */
export const unpacked = (run, kind) => run.reports.flatMap((report) => {
  if (report.kind !== kind || !('json' in report)) return [];
  if (!parsed.has(report)) parsed.set(report, JSON.parse(report.json));
  return [parsed.get(report)];
});

/** Why a view has nothing of a program to show. @param {Run} run @param {string} what */
export function lacking(run, what) {
  const error = failure(run);
  return error ? `No ${what}: ${headline(error)}` : run.done ? 'There is no program yet.' : 'Compiling…';
}

/** Whether a line of -explain is a back end's, and so about a function by its name in the module. @param {string} line */
export const ofBackEnd = (line) => /^;; \w+ \$/.test(line);

/** The sum that an interpreter's line shows, unless it shows a program's value. @param {string} line */
export const sum = (line) => /^\s*=> (.*)/.exec(line)?.[1];

/** One for each program that has one. @param {Run} run */
export const values = (run) => lines(run, 'out').filter((line) => !sum(line));

/** The first line that the command line prints, less the file's name. @param {Pick<Failure, 'at' | 'message'>} error */
export const headline = ({ at, message }) => (at?.line ? `${at.line}:${at.from}: ${message}` : message);

/** What the stages call line 1, 2 and so on. @param {string} code */
export const sourceLines = (code) => (code === '' ? [] : code.replace(/\n$/, '').split('\n'));

/** Splits a line at a place, whose columns count characters. @param {string} line @param {{from: number, to: number}} place */
export function around(line, { from, to }) {
  const characters = [...line];
  return [characters.slice(0, from - 1), characters.slice(from - 1, to - 1), characters.slice(to - 1)].map((part) => part.join(''));
}

/** The error with which a stage turned a program down, as against a trap or a limit. @param {Run} run */
export function refusal(run) {
  const error = failure(run);
  return error?.at && !error.message.includes('trapped') ? error : undefined;
}

/** The keywords that a stage met in a program. @param {Pick<Run, 'code' | 'reports'>} run */
export function keywordsIn({ code, reports }) {
  const tokens = reports.findLast((report) => report.kind === 'outline')?.tokens.filter(({ type }) => type === 'keyword') ?? [];
  const source = tokens.length > 0 ? sourceLines(code).map((line) => [...line]) : [];
  return tokens.map(({ at }) => source[at.line - 1].slice(at.from - 1, at.to - 1).join(''));
}

/** The lines of -explain. One that is about a binding or a loop has its kind, name and position. @param {Run} run @returns {Record<string, string>[]} */
export const explained = (run) => lines(run, 'explain').filter((text) => !ofBackEnd(text)).map((text) =>
  /^;; (?<kind>\S+)(?: (?<name>(?:of )?\S+))? \((?<position>\d+:\d+)\): (?<facts>.*)/.exec(text)?.groups ?? { facts: text.replace(/^;; /, '') });
