// An arrow from each address to its object, over boxes that are already laid out.

import { svg } from '../dom.js';

/** Pixels from an arrow's tip to the base of its head. */
const HEAD = 7;

/** @param {HTMLElement} board */
export function drawArrows(board) {
  board.querySelector('.st-arrows')?.remove();
  const origin = board.getBoundingClientRect();
  const measure = (/** @type {Element} */ element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return new DOMRect(x - origin.x, y - origin.y, width, height);
  };
  const objects = new Map([...board.querySelectorAll('[data-key]')].map((element) => [element.getAttribute('data-key'), measure(element)]));
  const heapStarts = measure(board.querySelector('.st-heap') ?? board).left;
  const arrows = [...board.querySelectorAll('[data-to]')].flatMap((source) => {
    const [from, to] = [measure(source), objects.get(source.getAttribute('data-to'))];
    const [stale, waiting] = [source.querySelector('s'), source.closest('.st-waiting')];
    if (!to || (stale && waiting)) return [];
    const moved = source.matches('.st-object');
    const [x1, y1] = [from.right - (moved ? 0 : 7), from.top + from.height / 2];
    // An arrow comes in from the left if it can, and otherwise goes round by the right.
    const round = to.left < x1;
    const [x2, y2] = [round ? to.right : to.left, moved ? Math.min(y1, to.bottom - 6) : to.top + 8];
    const back = round ? HEAD : -HEAD;
    // It bends only where it is clear of the boxes: between two columns, or right of those that it passes.
    let [out, bend, home] = [measure(source.closest('.st-calls, .st-object') ?? source).right, 0, x2 + back];
    if (to.right < from.left && source.getAttribute('data-to')?.startsWith('old')) {
      [out, bend] = [x1, home + 16];
    } else if (round) {
      const passed = [...objects.values()].filter(({ top, bottom }) => bottom > Math.min(y1, y2) && top < Math.max(y1, y2));
      out = Math.max(x1, ...passed.map(({ right }) => right));
      [bend, home] = [out + Math.min(34, 20 + Math.abs(y2 - y1) / 12), Math.max(home, out)];
    } else {
      if (!source.closest('.st-object')) home = heapStarts - HEAD;
      bend = (out + home) / 2;
    }
    const state = moved ? 'moved' : stale ? 'stale' : waiting ? 'waiting' : source.getAttribute('data-state') ?? '';
    return svg('g', { 'data-state': state },
      svg('circle', { cx: x1, cy: y1, r: moved ? 0 : 3 }),
      svg('path', { class: 'st-shaft', d: `M${x1} ${y1}H${out}C${bend} ${y1} ${bend} ${y2} ${home} ${y2}H${x2 + back}` }),
      svg('path', { d: `M${x2} ${y2}l${back} -4v8z` }));
  });
  board.append(svg('svg', { class: 'st-arrows', 'aria-hidden': 'true' }, ...arrows));
}
