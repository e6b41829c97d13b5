// A question's way through the picture. It runs under the text and up the margins, so it hides
// nothing, and the only walls that it crosses are those of the handlers that it leaves.

import { svg } from './dom.js';

/** @import {Step} from './journey.js' */
/** @import {Picture} from './picture.js' */
/** @typedef {[number, number]} Point */

/** Replaces the picture's arrow by that of a step, if it has one. @param {Picture} picture @param {Step | undefined} step */
export function drawArrow(picture, step) {
  picture.element.querySelector('svg')?.remove();
  const em = parseFloat(getComputedStyle(picture.element).fontSize);
  const points = step ? route(picture, step, em) : [];
  if (points.length < 2) return;
  const [[x0, y0], [x, y]] = points.slice(-2);
  const length = Math.hypot(x - x0, y - y0) || 1;
  const [dx, dy] = [(x - x0) / length, (y - y0) / length].map((d) => d * 0.4 * em);
  picture.element.append(svg('svg', { class: `arrow ${step?.type}`, 'aria-hidden': 'true' },
    svg('path', { class: 'shaft', pathLength: '1', d: rounded([...points.slice(0, -1), [x - dx * 0.8, y - dy * 0.8]], 0.35 * em) }),
    svg('path', { class: 'head', d: `M${x} ${y}l${-dx - dy * 0.6} ${-dy + dx * 0.6}l${dy * 1.2} ${-dx * 1.2}z` })));
}

/** @param {Picture} picture @param {Step} step @param {number} em @returns {Point[]} */
function route({ element, parts }, { type, use, by, handler, passed }, em) {
  const origin = element.getBoundingClientRect();
  const measure = (/** @type {Element} */ part) => {
    const { left, right, bottom } = part.getBoundingClientRect();
    const row = (part.closest('.row') ?? part).getBoundingClientRect();
    return { left: left - origin.left, middle: (left + right) / 2 - origin.left, bottom: bottom - origin.top, rowLeft: row.left - origin.left, lane: row.bottom - origin.top - 0.12 * em };
  };
  const usePart = use && parts.get(use);
  if (!usePart) return [];
  const from = measure(usePart);
  /** @type {Point[]} */
  const start = [[from.middle, from.bottom], [from.middle, from.lane]];

  const binding = type === 'answered' && by && parts.get(by);
  if (!binding) {
    const left = passed.length > 0 && parts.get(passed[passed.length - 1]);
    return left ? [...start, [measure(left).left - 0.6 * em, from.lane]] : [];
  }
  const to = measure(binding);
  /** @type {Point[]} */
  const end = [[to.middle, to.lane], [to.middle, to.bottom]];
  if (to.lane === from.lane) return [...start, ...end];
  const box = handler && parts.get(handler);
  const margin = box?.matches('.block') ? measure(box).left + 0.45 * em : Math.min(from.rowLeft, to.rowLeft) - 0.45 * em;
  return [...start, [margin, from.lane], [margin, to.lane], ...end];
}

/** A path through points, with its corners rounded. @param {Point[]} points @param {number} radius */
export function rounded(points, radius) {
  return points.map(([x, y], i) => {
    if (i === 0 || i === points.length - 1) return `${i === 0 ? 'M' : 'L'}${x} ${y}`;
    const towards = (/** @type {Point} */ [x1, y1]) => {
      const share = Math.min(0.5, radius / Math.hypot(x1 - x, y1 - y));
      return `${x + (x1 - x) * share} ${y + (y1 - y) * share}`;
    };
    return `L${towards(points[i - 1])}Q${x} ${y} ${towards(points[i + 1])}`;
  }).join('');
}
