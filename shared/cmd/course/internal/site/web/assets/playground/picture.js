// The source, with each handler as a box around its body.

import { clip, el } from './dom.js';
import { NESTING } from './limits.js';

/** @import {Handler, Program, Token} from './handlers.js' */

export class Picture {
  element = el('div', 'picture');
  /** @type {Map<Token | Handler, HTMLElement>} */
  parts = new Map();
  /** The line that each row shows some of. @type {Map<HTMLElement, number>} */
  rows = new Map();

  /** What is being filled, innermost last. @type {{handler?: Handler, box: HTMLElement, inline: boolean}[]} */
  #open = [{ box: this.element, inline: false }];
  /** @type {HTMLElement | undefined} */
  #row;
  /** How far the source has been drawn. */
  #line = 1;
  #column = 1;
  #numbered = 0;
  /** Blanks that have yet to be drawn. */
  #blanks = '';

  /** @param {Program} program @param {number} columns about how many characters fit on a line. */
  constructor(program, columns) {
    this.program = program;
    this.columns = columns;
    this.element.style.setProperty('--columns', String(columns));
    const starting = Map.groupBy(program.handlers, (handler) => handler.first);
    for (const token of program.tokens) {
      this.#advance(token.at.line, token.at.from);
      for (const handler of starting.get(token.index) ?? []) {
        if (this.#open.length <= NESTING) this.#begin(handler);
      }
      this.parts.set(token, this.#put(el('span', `token ${/^"./.test(token.text) ? 'string' : token.type}${token.handler ? ' binding' : ''}`, token.text)));
      this.#column = token.at.to;
      while (this.#top.handler && this.#top.handler.last <= token.index) {
        if (!this.#open.pop()?.inline) this.#row = undefined;
      }
    }
    this.#advance(program.lines.length, Infinity);
  }

  get #top() {
    return this.#open[this.#open.length - 1];
  }

  /** Draws what lies between tokens. @param {number} line @param {number} column */
  #advance(line, column) {
    for (; this.#line <= line; this.#line++, this.#column = 1, this.#row = undefined) {
      const gap = this.program.lines[this.#line - 1].slice(this.#column - 1, this.#line < line ? Infinity : column - 1).join('');
      const comment = gap.trim();
      this.#blanks = gap.slice(0, gap.length - gap.trimStart().length);
      if (comment) {
        this.#put(el('span', 'comment', comment));
        this.#blanks = gap.slice(gap.trimEnd().length);
      }
      if (this.#line === line) return;
    }
  }

  /** Adds to the current row, or to a new one. @param {HTMLElement} part */
  #put(part) {
    if (!this.#row) {
      const startsLine = this.#numbered < this.#line;
      this.#numbered = this.#line;
      this.#row = el('div', 'row', startsLine && el('span', { class: 'line-number', 'aria-hidden': 'true' }, String(this.#line)));
      this.#row.style.setProperty('--depth', String(this.#open.length - 1));
      this.#top.box.append(this.#row);
      this.rows.set(this.#row, this.#line);
      if (!startsLine) this.#blanks = '';
    }
    (this.#top.inline ? this.#top.box : this.#row).append(this.#blanks, part);
    this.#blanks = '';
    return part;
  }

  /** A short body stays in its line. Any other gets rows of its own. @param {Handler} handler */
  #begin(handler) {
    const { tokens } = this.program;
    const [first, last] = [tokens[handler.first].at, tokens[handler.last].at];
    const wholeLine = this.#numbered < first.line && tokens[handler.last + 1]?.at.line !== last.line;
    const short = last.to <= this.columns || last.to - first.from <= this.columns / 3;
    const inline = this.#top.inline || (first.line === last.line && short && !wholeLine);
    const box = el(inline ? 'span' : 'div', `handler ${inline ? 'inline' : 'block'}`, el('span', 'tag', tag(handler)));
    if (inline) this.#put(box);
    else {
      this.#top.box.append(box);
      this.#row = undefined;
    }
    this.parts.set(handler, box);
    this.#open.push({ handler, box, inline });
  }
}

/** What a handler answers for. @param {Handler} handler */
function tag({ names, of, arm }) {
  const list = clip(names.map((name) => (name.parameters ? `${name.text}()` : name.text)).join(', '), 40);
  if (arm) return names.length > 0 ? `${arm.text}(${list})` : arm.text;
  return of ? `(${list})` : list;
}
