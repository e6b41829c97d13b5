// A function's blocks in rows, each below its predecessors, and the edges between them.

import { rounded } from '../arrow.js';
import { clip, el, svg } from '../dom.js';

/**
 * @typedef {object} Block
 * @property {string} name
 * @property {Block[]} next
 * @property {number} row
 * @property {number} across Where it would like to be, from 0 on the left to 1.
 * @property {HTMLElement} element
 */

/** @typedef {[number, number]} Point */

export class Drawing {
  /** @type {Map<string, Block>} */
  blocks = new Map();
  /** By "FROM TO". @type {Map<string, Element>} */
  edges = new Map();
  /** @type {Block[][]} */
  #rows = [];

  /** @param {string} text of a function, whose blocks come after their predecessors, but for the jumps back. */
  constructor(text) {
    const [heading, ...parts] = text.trim().split(/\n(?=b\d+:\n)/);
    this.name = heading.slice('func '.length, heading.lastIndexOf('('));
    const exits = parts.map((part) => {
      const [label, ...lines] = part.split('\n').map((line) => line.trim());
      const name = label.slice(0, -1);
      const element = el('div', 'basic', el('b', '', name), el('span', 'knows'), ...lines.map((line) => el('code', line.includes(' = phi ') ? 'phi' : '', clip(line, 300))));
      this.blocks.set(name, { name, next: [], row: 0, across: 0, element });
      return /^(?:jump|branch [^,]*,) (.*)/.exec(lines[lines.length - 1])?.[1].split(', ') ?? [];
    });
    const blocks = [...this.blocks.values()];
    const placed = new Set();
    for (const [i, block] of blocks.entries()) {
      placed.add(block);
      block.next = exits[i].flatMap((name) => this.blocks.get(name) ?? []);
      for (const to of block.next) if (!placed.has(to)) to.row = Math.max(to.row, block.row + 1);
      (this.#rows[block.row] ??= []).push(block);
    }
    for (const row of this.#rows) {
      for (const [i, block] of row.sort((a, b) => a.across - b.across).entries()) {
        block.across = (i + 0.5) / row.length;
        for (const [j, to] of block.next.entries()) if (to.row > block.row) to.across = block.across + j / 1000;
      }
    }
    this.board = el('div', 'board', ...this.#rows.map((row) => el('div', 'rank', ...row.map(({ element }) => element))));
    this.element = el('section', 'function', el('h2', '', clip(heading, 300)), this.board);
  }

  /** Measures the blocks, and returns what draws the edges: so many functions need only one layout. */
  measure() {
    const em = parseFloat(getComputedStyle(this.board).fontSize);
    const boxes = new Map([...this.blocks.values()].map((block) => {
      const { offsetLeft: left, offsetTop: top, offsetWidth: width, offsetHeight: height } = block.element;
      return [block, new DOMRect(left, top, width, height)];
    }));
    const width = this.board.offsetWidth;
    return () => this.#connect((block) => boxes.get(block) ?? new DOMRect(), width, em);
  }

  /**
   * An edge to the next row is direct. Any other goes round the rows between, in a lane that it shares with those to the same block.
   * @param {(block: Block) => DOMRect} box @param {number} width @param {number} em
   */
  #connect(box, width, em) {
    const floors = this.#rows.map((row) => Math.max(...row.map((block) => box(block).bottom)));
    const edges = [...this.blocks.values()].flatMap((from) => from.next.map((to, i) => {
      const side = to.row === from.row + 1 ? 0 : Math.sign(from.across - 0.5) || (to.row <= from.row ? -1 : 1);
      return { from, to, side, i, first: Math.min(from.row + 1, to.row), last: Math.max(from.row, to.row - 1) };
    }));
    const lanes = [...Map.groupBy(edges.filter(({ side }) => side), ({ to, side }) => `${to.name} ${side}`).values()]
      .map((own) => ({ own, side: own[0].side, first: Math.min(...own.map((e) => e.first)), last: Math.max(...own.map((e) => e.last)), x: 0, depth: 0 }))
      .sort((a, b) => a.last - a.first - (b.last - b.first));
    for (const [i, lane] of lanes.entries()) {
      const { side, first, last } = lane;
      const inner = lanes.slice(0, i).filter((other) => other.side === side && other.first <= last + 1 && first <= other.last + 1);
      const passed = [...this.#rows.slice(first, last + 1).flat(), ...lane.own.flatMap(({ from, to }) => [from, to])];
      const xs = [...passed.map((block) => (side < 0 ? box(block).left : box(block).right)), ...inner.map(({ x }) => x)];
      lane.x = side * (Math.max(...xs.map((x) => side * x)) + 0.8 * em);
      lane.depth = Math.max(-1, ...inner.map(({ depth }) => depth)) + 1;
    }
    const laneOf = new Map(lanes.flatMap((lane) => lane.own.map((edge) => [edge, lane])));
    const into = Map.groupBy(edges, ({ to }) => to);
    const port = (/** @type {DOMRect} */ { left, width }, /** @type {number} */ i, /** @type {number} */ n) => left + (width * (i + 1)) / (n + 1);
    const comesFrom = (/** @type {(typeof edges)[number]} */ edge) => laneOf.get(edge)?.x ?? port(box(edge.from), 0, 1);

    const drawn = edges.map((edge) => {
      const { from, to, i } = edge;
      const ways = [...new Set(into.get(to)?.map(comesFrom))].sort((a, b) => a - b);
      const [x0, y0] = [port(box(from), i, from.next.length), box(from).bottom];
      const [x1, y1] = [port(box(to), ways.indexOf(comesFrom(edge)), ways.length), box(to).top];
      const lane = laneOf.get(edge);
      const shift = ((lane?.depth ?? 0) % 3) * 0.25 * em;
      const [out, back] = [floors[from.row] + 0.65 * em + shift, y1 - 0.85 * em - shift];
      /** @type {Point[]} */
      const between = lane ? [[x0, out], [lane.x, out], [lane.x, back], [x1, back]] : [[x0, out], [x1, back]];
      const element = svg('g', { class: to.row <= from.row ? 'edge back' : 'edge', 'data-edge': `${from.name} ${to.name}` },
        svg('path', { class: 'shaft', d: rounded([[x0, y0], ...between, [x1, y1 - 0.3 * em]], 0.5 * em) }),
        svg('path', { d: `M${x1} ${y1}l${-0.28 * em} ${-0.5 * em}h${0.56 * em}z` }));
      if (from.next.length === 2) element.appendChild(svg('text', { x: x1 + (i ? 0.5 : -0.5) * em, y: y1 - 0.25 * em, 'text-anchor': i ? 'start' : 'end' })).append(i ? 'no' : 'yes');
      this.edges.set(`${from.name} ${to.name}`, element);
      return element;
    });
    const beyond = (/** @type {number[]} */ ...xs) => `${Math.max(0, ...xs) + 4}px`;
    this.element.style.paddingInline = `${beyond(...lanes.map(({ x }) => -x))} ${beyond(...lanes.map(({ x }) => x - width))}`;
    this.board.querySelector('svg')?.remove();
    this.board.append(svg('svg', { 'aria-hidden': 'true' }, ...drawn));
  }
}
