// Where the handlers are. The parser reports where each phrase starts and ends,
// and the trace which name speaks for a chain; this puts the two together.

import { sourceLines } from './runs.js';

/** @import {Outline, Place} from './types.js' */

/**
 * @typedef {object} Token
 * @property {number} index
 * @property {string} type
 * @property {string} text
 * @property {Place} at
 * @property {Handler} [handler] That answers for it, if it is a binding.
 * @property {Handler} [parameters] Their handler, if it names a function.
 */

/**
 * @typedef {object} Handler
 * @property {Token[]} names What it answers for: several if it is a chain, or a function's parameters.
 * @property {Token} [of] The function, if it has the parameters.
 * @property {number} first Its body, in tokens.
 * @property {number} last
 */

/** @typedef {{role: string, first: number, last: number, parts: Phrase[]}} Phrase */

/** @param {Place} place As a trace writes it. */
export const position = ({ line, from }) => `${line}:${from}`;

/** @param {Handler} handler @param {Token} token */
export const encloses = (handler, token) => handler.first <= token.index && token.index <= handler.last;

export class Program {
  /** Outermost first. @type {Handler[]} */
  handlers = [];

  /**
   * @param {string} code
   * @param {Outline} outline
   * @param {[string, string][]} passes the position of each question that was passed on, and of the name that passed it.
   */
  constructor(code, outline, passes) {
    this.lines = sourceLines(code).map((line) => [...line]);
    /** @type {Token[]} */
    this.tokens = outline.tokens.map(({ type, at }, index) => ({ index, type, at, text: this.lines[at.line - 1].slice(at.from - 1, at.to - 1).join('') }));
    this.at = new Map(this.tokens.map((token) => [position(token.at), token]));
    this.passes = Map.groupBy(passes, ([, by]) => by);
    for (const phrase of this.#nest(outline)) this.#findHandlers(phrase);
    this.handlers = this.handlers.filter(({ first, last }) => first <= last).sort((a, b) => a.first - b.first || b.last - a.last);
  }

  /** Returns every phrase, with those directly inside it. One that an error cut short reaches to the end. @param {Outline} outline */
  #nest(outline) {
    /** @type {Phrase[]} */
    const open = [];
    return outline.phrases.map(({ role, after, last }) => {
      const before = this.at.get(position(after))?.index ?? this.tokens.length;
      /** @type {Phrase} */
      const phrase = { role, first: role === 'program' ? before : before + 1, last: this.at.get(position(last))?.index ?? this.#endOfProgram(before), parts: [] };
      while (open.length > 0 && open[open.length - 1].last < phrase.first) open.pop();
      open.at(-1)?.parts.push(phrase);
      open.push(phrase);
      return phrase;
    });
  }

  /** @param {number} from a token in it. */
  #endOfProgram(from) {
    return (this.tokens.find(({ index, type }) => index > from && type === 'end')?.index ?? this.tokens.length) - 1;
  }

  /**
   * A binding is a name, perhaps a list of parameters, and a nested phrase. Its body is
   * the rest of the phrase that holds it. Successive bindings in one phrase were parsed in a loop: a chain.
   * @param {Phrase} phrase
   */
  #findHandlers({ role, parts, last }) {
    /** @type {Handler | undefined} */
    let chain;
    let previous = -1;
    parts.forEach((part, i) => {
      const list = parts[i + 1]?.role === 'list' ? parts[i + 1] : undefined;
      const bound = parts[i + (list ? 2 : 1)];
      if (role === 'list' || part.role !== 'given' || bound?.role !== 'nested') return;
      const name = this.tokens[part.last];
      if (list) {
        const names = list.parts.filter((item) => item.role === 'given').map((item) => this.tokens[item.last]);
        name.parameters = this.#add({ names, of: name, first: bound.first, last: bound.last });
      }
      const recursive = list && this.tokens[name.index - 2]?.text === 'rec';
      const before = this.tokens.findLast(({ index, type }) => index < name.index && (type !== 'keyword' || index === previous));
      if (!chain || (before?.index !== previous && before?.text !== ';') || this.#passesOn(name)) {
        chain = this.#add({ names: [], first: recursive ? bound.first : bound.last + 2, last });
      }
      previous = bound.last;
      chain.names.push(name);
      name.handler = chain;
    });
  }

  /** @param {Handler} handler */
  #add(handler) {
    for (const name of handler.names) name.handler = handler;
    this.handlers.push(handler);
    return handler;
  }

  /** Whether the trace has a name pass a question on, other than for its parameters. It is then the first of its chain. @param {Token} name */
  #passesOn(name) {
    return (this.passes.get(position(name.at)) ?? []).some(([question]) => {
      const use = this.at.get(question);
      return use && !(name.parameters && encloses(name.parameters, use));
    });
  }
}
