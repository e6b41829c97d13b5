// An arrow from each address to its object, over boxes that are already laid out.

/** @param {string} tag @param {Record<string, string | number>} attributes @param {...Element} children */
function svg(tag, attributes, ...children) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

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
  const arrows = [...board.querySelectorAll('[data-to]')].flatMap((source) => {
    const [from, to] = [measure(source), objects.get(source.getAttribute('data-to'))];
    if (!to) return [];
    const moved = source.matches('.st-object');
    const [x1, y1] = [from.right - (moved ? 0 : 7), from.top + from.height / 2];
    // An arrow comes in from the left if it can, and otherwise goes round by the right.
    const round = to.left < x1;
    const [x2, y2] = [round ? to.right : to.left, to.top + (moved ? Math.min(26, to.height - 6) : 12)];
    const back = round ? HEAD : -HEAD;
    let bends = [Math.max(x1 + 14, (x1 + x2) / 2), Math.min(x2 - 20, (x1 + x2) / 2)];
    if (round) {
      const passed = [...objects.values()].filter(({ top, bottom }) => bottom > Math.min(y1, y2) && top < Math.max(y1, y2));
      const outside = Math.max(x1, ...passed.map(({ right }) => right)) + Math.min(40, 24 + Math.abs(y2 - y1) / 10);
      bends = to.right < from.left && source.getAttribute('data-to')?.startsWith('old') ? [x2 + 30, x2 + 30] : [outside, outside];
    }
    const state = moved ? 'moved' : source.querySelector('s') ? 'stale' : source.closest('.st-waiting') ? 'waiting' : source.getAttribute('data-state') ?? '';
    return svg('g', { 'data-state': state },
      svg('circle', { cx: x1, cy: y1, r: moved ? 0 : 3 }),
      svg('path', { class: 'st-shaft', d: `M${x1} ${y1}C${bends[0]} ${y1} ${bends[1]} ${y2} ${x2 + back} ${y2}` }),
      svg('path', { d: `M${x2} ${y2}l${back} -4v8z` }));
  });
  board.append(svg('svg', { class: 'st-arrows', 'aria-hidden': 'true' }, ...arrows));
}
