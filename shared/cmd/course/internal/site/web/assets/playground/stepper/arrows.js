// An arrow from each address to its object, over boxes that are already laid out.

/** @param {string} tag @param {Record<string, string>} attributes @param {...Element} children */
export function svg(tag, attributes, ...children) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** Those of the calls come in from the left. Those between objects go round by the right. @param {HTMLElement} board */
export function drawArrows(board) {
  board.querySelector('.st-arrows')?.remove();
  const origin = board.getBoundingClientRect();
  const objects = [...board.querySelectorAll('.st-object')].map((element) => ({ element, rect: element.getBoundingClientRect() }));
  const arrows = [...board.querySelectorAll('[data-to]')].flatMap((value) => {
    const to = objects.find(({ element }) => element.getAttribute('data-address') === value.getAttribute('data-to'))?.rect;
    if (!to) return [];
    const from = value.getBoundingClientRect();
    const inner = value.closest('.st-object') !== null;
    const [x1, y1] = [from.right - 7 - origin.left, from.top + from.height / 2 - origin.top];
    const [x2, y2] = [(inner ? to.right : to.left) - origin.left, to.top + 12 - origin.top];
    const back = inner ? 7 : -7; // from the tip to the base of the head
    let [c1, c2] = [x2 - 14, x2 - 34];
    if (inner) {
      const passed = objects.filter(({ rect }) => rect.bottom > Math.min(from.top, to.top) && rect.top < Math.max(from.bottom, to.top + 24));
      c1 = c2 = Math.max(...passed.map(({ rect }) => rect.right)) - origin.left + Math.min(44, 22 + Math.abs(y2 - y1) / 10);
    }
    const state = value.closest('.st-waiting') ? 'waiting' : value.getAttribute('data-state') ?? '';
    return svg('g', { 'data-state': state },
      svg('circle', { cx: String(x1), cy: String(y1), r: '3' }),
      svg('path', { class: 'st-shaft', d: `M${x1} ${y1}C${c1} ${y1} ${c2} ${y2} ${x2 + back} ${y2}` }),
      svg('path', { d: `M${x2} ${y2}l${back} -4v8z` }));
  });
  board.append(svg('svg', { class: 'st-arrows', 'aria-hidden': 'true' }, ...arrows));
}
