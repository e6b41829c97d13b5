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
 * @property {Handler} [fields] Their handler, if it starts an arm of a match.
 * @property {'type' | 'constructor'} [declares] If it binds neither a variable nor a function.
 */

/**
 * @typedef {object} Handler
 * @property {Token[]} names What it answers for: several if it is a chain, or a function's parameters.
 * @property {Token} [of] The function, if it has the parameters.
 * @property {Token} [arm] The constructor, if it has the fields of a pattern.
 * @property {number} first Its body, in tokens.
 * @property {number} last
 */

/** @typedef {{role: string, first: number, last: number, parts: Phrase[]}} Phrase */

/** @typedef {{token?: Token, part?: Phrase, word: string}} Item Its word is a keyword or a symbol, or else empty. */

const isName = (/** @type {Token} */ { text }) => /^[\p{L}_]/u.test(text);
const isExpression = (/** @type {Item} */ { part }) => part?.role === 'nested';
const namesOf = (/** @type {Item[]} */ items) => items.flatMap(({ token, word }) => (token && !word ? [token] : []));

/** How an item changes the depth of brackets. A list holds its closing one. @param {Item} item */
const nesting = ({ word, part }) => (word === '(' ? 1 : word === ')' || part?.role === 'list' ? -1 : 0);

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
    for (const phrase of this.#nest(outline)) {
      if (phrase.role === 'program' || phrase.role === 'nested') this.#findHandlers(phrase);
    }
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

  /** A phrase's own tokens, with each expression or list inside it as one item. @param {Phrase} phrase */
  #items({ first, last, parts }) {
    const inner = new Map(parts.filter(({ role }) => role !== 'given').map((part) => [part.first, part]));
    /** @type {Item[]} */
    const items = [];
    for (let index = first; index <= last; index++) {
      const part = inner.get(index);
      const token = this.tokens[index];
      items.push(part ? { part, word: '' } : { token, word: token.type === 'plain' && isName(token) ? '' : token.text });
      index = Math.max(index, part?.last ?? 0);
    }
    return items;
  }

  /**
   * A let's body is the rest of the phrase that holds it. Successive lets in one phrase were parsed in a loop: a chain.
   * @param {Phrase} phrase
   */
  #findHandlers(phrase) {
    const items = this.#items(phrase);
    /** @type {Handler | undefined} */
    let chain;
    for (let i = 0; i < items.length; i++) {
      const start = i;
      const upTo = (/** @type {(item: Item) => boolean} */ ends) => {
        while (i < items.length - 1 && !ends(items[i])) i++;
        return items.slice(start, i + 1);
      };
      const { word } = items[i];
      if (word === 'fn') this.#function(upTo(isExpression));
      else if (word === 'with' || word === '|') this.#arm(items[i + 1]?.word === '|' ? [] : upTo(isExpression).slice(1));
      else if (word === 'let') {
        const { names, first } = this.#declaration(upTo((item) => item.word === 'in').slice(1));
        if (names.length === 0) continue;
        if (!chain || !['in', ';'].includes(items[start - 1]?.word) || this.#passesOn(names[0])) chain = this.#add({ names: [], first, last: phrase.last });
        chain.names.push(...names);
        for (const name of names) name.handler = chain;
      }
    }
  }

  /** What a let binds, and the token at which that comes into scope. @param {Item[]} items after the let. */
  #declaration(items) {
    const { word } = items[0] ?? {};
    const bound = items.find(isExpression)?.part;
    if (word === 'type') {
      let depth = 0;
      const names = namesOf(items.filter((item) => (depth += nesting(item)) === 0));
      for (const name of names) name.declares = this.tokens[name.index + 1]?.text === '=' ? 'type' : 'constructor';
      return { names, first: (items[2]?.token?.index ?? Infinity) + 1 };
    }
    if (!bound) return { names: [], first: 0 };
    if (word === '(') return { names: this.#bracketed(items[0].token), first: bound.last + 2 };
    if (word !== 'fun' && word !== 'rec') return { names: namesOf(items).slice(0, 1), first: bound.last + 2 };
    const names = items.flatMap((item, i) => (item.word === 'fun' || item.word === 'and' ? this.#function(items.slice(i + 1)) ?? [] : []));
    if (word === 'fun') return { names, first: bound.last + 2 };
    // A recursive function is in scope in its own body, and so perhaps where its header names a type.
    const inHeader = names.length > 0 && this.#passedBy(names[0]).some((use) => use.index < bound.first);
    return { names, first: inHeader ? names[0].index + 1 : bound.first };
  }

  /** Adds the handler for a function's parameters, and returns its name. @param {Item[]} items from that on. */
  #function(items) {
    const [name, body] = [items[0]?.token, items.find(isExpression)?.part];
    if (!name || !body) return undefined;
    name.parameters = this.#add({ names: this.#bracketed(items[1].token), of: name, first: body.first, last: body.last });
    return name;
  }

  /** @param {Item[]} items from the constructor to the body. */
  #arm(items) {
    const [arm, body] = [items[0]?.token, items.find(isExpression)?.part];
    if (arm && body && arm.text !== '_') arm.fields = this.#add({ names: this.#bracketed(items[1].token), arm, first: body.first, last: body.last });
  }

  /** The names that start the items of a list. Any others are of types. @param {Token | undefined} bracket that opens it. */
  #bracketed(bracket) {
    const names = [];
    for (let i = bracket?.index ?? 0, depth = 0; bracket?.text === '(' && i + 1 < this.tokens.length; i++) {
      const [{ text }, next] = this.tokens.slice(i, i + 2);
      if ((depth += Number(text === '(') - Number(text === ')')) === 0) break;
      if (depth === 1 && (text === '(' || text === ',') && isName(next)) names.push(next);
    }
    return names;
  }

  /** @param {Handler} handler */
  #add(handler) {
    for (const name of handler.names) name.handler = handler;
    this.handlers.push(handler);
    return handler;
  }

  /** Whether the trace has a name pass a question on, other than for its parameters. It is then the first of its chain. @param {Token} name */
  #passesOn(name) {
    return this.#passedBy(name).some((use) => !(name.parameters && encloses(name.parameters, use)));
  }

  /** @param {Token} name */
  #passedBy(name) {
    return (this.passes.get(position(name.at)) ?? []).flatMap(([question]) => this.at.get(question) ?? []);
  }
}
