// What a compiler's reply comes to: the fate of a hole, and what a function's boundary captures. It is read off -explain.

import { explained } from './runs.js';

/** @import {Handler, Token} from './handlers.js' */
/** @import {Run} from './types.js' */

/** @param {string[]} names */
const listed = (names) => new Intl.ListFormat('en').format(names.map((name) => `\`${name}\``));

export class Fates {
  #facts;

  /** @param {Run} run */
  constructor(run) {
    this.#facts = Map.groupBy(explained(run), ({ position }) => position);
  }

  /** The first group of a pattern, in what is said of a binding. @param {Token | undefined} binding @param {RegExp} pattern */
  #said(binding, pattern) {
    const lines = (binding && this.#facts.get(`${binding.at.line}:${binding.at.from}`)) ?? [];
    return lines.map(({ facts }) => pattern.exec(facts)?.[1]).find(Boolean);
  }

  /** Nothing, if the stage's functions have no boundary. @param {Token | undefined} f */
  #captures(f) {
    return this.#said(f, /captures: ([^;]*)/)?.split(', ').filter((name) => name !== 'none');
  }

  /** For a question that a handler passes on. @param {Handler | undefined} handler */
  passing(handler) {
    return handler?.of && this.#captures(handler.of) ? `It crosses the boundary of \`${handler.of.text}\`, the handler that sees all that the function needs from outside.` : undefined;
  }

  /** @param {Token} binding that replies. @param {Handler[]} way by which the question came. */
  variable(binding, way) {
    const name = `\`${binding.text}\``;
    const captors = way.flatMap(({ of }) => (of && this.#captures(of)?.includes(binding.text) ? [of.text] : []));
    if (captors.length > 0) {
      const how = this.#said(binding, /; (escapes)/) ? `As a var, it escapes: it lives in memory, and its address is passed in.` : 'There the hole reads an extra parameter.';
      return `The reply goes back across the boundary of ${listed(captors)}, which ${captors.length > 1 ? 'capture' : 'captures'} ${name}. ${how}`;
    }
    if (this.#said(binding, /; (escapes)/)) return `A function captures ${name}, so the hole will go to its place in memory.`;
    if (binding.handler?.of) return 'The hole will read that parameter.';
    if (this.#said(binding, /; (inlined)/)) return `It is the only use, so the hole will be filled with the code of ${name}.`;
    const local = this.#said(binding, /^local (\S+);/);
    return local && `The hole will be filled when ${name} has its local, \`${local}\`.`;
  }

  /** @param {Token | undefined} use of a function as a value. */
  closure(use) {
    const captured = this.#captures(use);
    return captured && (captured.length > 0 ? `That is a closure, which holds ${listed(captured)}.` : 'It captures nothing, so nothing is allocated.');
  }

  /** @param {Token} f that replies. @param {Handler[]} way by which the call came. */
  call(f, way) {
    const captured = this.#captures(f);
    if (!captured?.length) return undefined;
    const callers = way.flatMap(({ of }) => (of && of !== f ? [of.text] : []));
    const them = captured.length > 1 ? 'them' : 'it';
    const too = callers.length > 0 ? ` The call crossed the boundary of ${listed(callers)}, which must therefore capture ${them} too.` : '';
    return `\`${f.text}\` captures ${listed(captured)}, so the call passes ${them}.${too}`;
  }
}
