// A trace as steps: for each line, what to mark in the picture, and a sentence that says it.

import { encloses, position, Program } from './handlers.js';
import { Fates } from './reply.js';
import { headline, sum } from './runs.js';

/** @import {Handler, Token} from './handlers.js' */
/** @import {Failure, Run} from './types.js' */

/**
 * @typedef {object} Step
 * @property {'asked' | 'passed' | 'answered' | 'printed' | 'failed'} type
 * @property {string} text As the command line prints it.
 * @property {string} sentence With code between backquotes, which no name can hold.
 * @property {string} [aside] What follows from it, written in the same way.
 * @property {string} [reply] The value, if it is a number.
 * @property {number} read How many lines the stage has read.
 * @property {Token} [use] Where the question is, or the error.
 * @property {Handler[]} passed Those that have passed the question on so far.
 * @property {Token} [by] The binding that has it now.
 * @property {Handler} [handler] Of that binding.
 * @property {Handler} [enters] The parameters of a function whose body now starts.
 * @property {Token} [rival] Another binding of the name, which the question never meets.
 */

const traced = /^\s*\? (?<about>.*?) \((?<use>[\d:?]+)\) (?<event>asked|passed|answered)(?: outward)?(?: by (?<name>.*?)(?: \((?<by>[\d:?]+)\))?)?$/;

/** The program is missing if the stage gave no outline of it. @param {Run} run */
export function follow(run) {
  const outline = run.reports.findLast((report) => report.kind === 'outline');
  const events = run.reports.map((report) => (report.kind === 'trace' ? traced.exec(report.text)?.groups : undefined));
  const passes = events.flatMap((e) => (e?.event === 'passed' ? [/** @type {[string, string]} */ ([e.use, e.by])] : []));
  const program = outline && new Program(run.code, outline, passes);
  const narrator = new Narrator(program, run);

  /** @type {Step[]} */
  const steps = [];
  let read = 0;
  for (const [i, report] of run.reports.entries()) {
    const event = events[i];
    if (report.kind === 'echo') read++;
    else if (report.kind === 'error') steps.push({ ...narrator.failed(report), text: headline(report), read });
    else if (report.kind === 'trace' && event) steps.push({ ...narrator.question(event), text: report.text, read });
    else if (report.kind === 'out') steps.push({ type: 'printed', sentence: printed(report.text), passed: [], text: report.text, read });
    else if (report.kind === 'cut' && report.text.startsWith('-trace')) return { program, steps, cut: report.text };
  }
  return { program, steps };
}

/** @param {string} line */
const printed = (line) => (sum(line) ? `Both operands of a sum are known, so it is computed: \`${sum(line)}\`.` : `The program gives \`${line}\`.`);

/** @typedef {Omit<Step, 'text' | 'read'>} Told */

class Narrator {
  /** The handlers that have passed on each open question. @type {Map<Token | undefined, Handler[]>} */
  #ways = new Map();

  /** @param {Program | undefined} program @param {Run} run */
  constructor(program, run) {
    this.program = program;
    this.compiles = run.stage.compiles;
    this.substitutes = run.flags.includes('inline');
    this.fates = new Fates(run);
    this.replies = (run.reports.find((report) => report.kind === 'replies')?.values ?? []).values();
    this.bindings = Map.groupBy(program?.tokens.filter((token) => token.handler) ?? [], (token) => token.text.normalize());
  }

  /** @param {Record<string, string>} event @returns {Told} */
  question({ about, use: usedAt, event, name, by: boundAt }) {
    const [use, by] = [this.program?.at.get(usedAt), this.program?.at.get(boundAt)];
    const subject = about.replace(/\S+$/, (last) => `\`${last}\``);
    if (use?.parameters) return this.#nameless(use, event === 'asked');
    if (event === 'asked') {
      this.#ways.delete(use);
      return { type: 'asked', use, passed: [], sentence: `Line ${parseInt(usedAt, 10)} asks about ${subject}.` };
    }
    const way = this.#ways.get(use) ?? [];
    const who = `\`${name}\`${by ? ` ${this.#where(by)}` : ''}`;
    if (event === 'passed') {
      // A function's name stands for its parameters' handler too, which the body's questions meet first.
      const inner = by?.parameters ?? by?.fields;
      const handler = inner && use && encloses(inner, use) && way.at(-1) !== inner ? inner : by?.handler;
      const passed = handler ? [...way.filter((other) => other !== handler), handler] : way;
      this.#ways.set(use, passed);
      const passer = handler?.of ? `The handler for the parameters of \`${name}\``
        : handler?.arm ? `The handler for the arm \`${name}\``
        : handler && handler.names.length > 1 ? `The chain that starts with ${who}` : `The handler for ${who}`;
      return { type: 'passed', use, by, handler, passed, sentence: `${passer} passes the question about ${subject} outward.`, aside: /^(variable|function) /.test(about) ? this.fates.passing(handler) : undefined };
    }
    this.#ways.delete(use);
    const handler = by?.handler;
    const rival = by && this.#rivalOf(by);
    const answerer = handler?.of ? `The parameter \`${name}\` of \`${handler.of.text}\`` : /^\d/.test(boundAt ?? '') ? `The ${who}` : 'The outermost handler';
    const told = { type: /** @type {const} */ ('answered'), use, by, handler, passed: way, rival };
    const unmet = rival ? `; the \`${name}\` ${this.#where(rival)} never sees the question` : '';
    if (by?.declares) return { ...told, sentence: `${answerer} replies with the ${by.declares}${unmet}.` };
    if (by?.parameters) {
      if (about.startsWith('variable')) return { ...told, sentence: `${answerer} replies with the function as a value${unmet}.`, aside: this.fates.closure(use) };
      if (this.compiles) return { ...told, sentence: `${answerer} replies with the code of a call${unmet}.`, aside: this.fates.call(by, way) };
      return { ...told, enters: by.parameters, sentence: `${answerer} replies with its body, whose questions start from the definition, not from the call.` };
    }
    if (this.substitutes) return { ...told, sentence: `${answerer} replies with its code${unmet}.` };
    if (this.compiles && by) return { ...told, sentence: `${answerer} replies with a hole${unmet}.`, aside: this.fates.variable(by, way) };
    const reply = this.replies.next().value;
    return { ...told, reply, sentence: reply ? `${answerer} replies \`${reply}\`${unmet}.` : `${answerer} answers the question about ${subject}${unmet}.` };
  }

  /** A fn defines a function, and then asks for it. @param {Token} use @param {boolean} asks @returns {Told} */
  #nameless(use, asks) {
    const fn = `The \`${use.text}\` on line ${use.at.line}`;
    if (asks) return { type: 'asked', use, passed: [], sentence: `${fn} defines a function, and asks for it as a value.` };
    return { type: 'answered', use, passed: [], sentence: `${fn} gets its value.`, aside: this.fates.closure(use) };
  }

  /** @param {Failure} error @returns {Told} */
  failed({ at, message }) {
    const use = at && this.program?.at.get(position(at));
    const unanswered = /^Unbound (.*) (\S+)$/.exec(message);
    const sentence = unanswered ? `No handler is left to answer the question about ${unanswered[1]} \`${unanswered[2]}\`: it is unbound.` : message.replaceAll('`', '‘');
    return { type: 'failed', use, passed: this.#ways.get(use) ?? [], sentence };
  }

  /** The other binding that a reader is likeliest to expect the answer from: the next of the name, or else the one before. @param {Token} binding */
  #rivalOf(binding) {
    const others = this.#namesakes(binding).filter((other) => other.handler !== binding.handler && !other.parameters === !binding.parameters);
    const { handler } = binding;
    return others.find((other) => handler && encloses(handler, other)) ?? others.findLast((other) => other.handler && encloses(other.handler, binding));
  }

  /** @param {Token} binding */
  #namesakes(binding) {
    return (this.bindings.get(binding.text.normalize()) ?? []).filter((other) => other !== binding);
  }

  /** The line, unless that would leave a doubt. @param {Token} binding */
  #where(binding) {
    return this.#namesakes(binding).some(({ at }) => at.line === binding.at.line) ? `at ${position(binding.at)}` : `on line ${binding.at.line}`;
  }
}
