// Building elements. Strings only ever become text nodes, so a program's text stays text.

/** @typedef {Node | string | false | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string | Record<string, string>} attributes or just the classes.
 * @param {...Child} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function el(tag, attributes = '', ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(typeof attributes === 'string' ? { class: attributes } : attributes)) {
    if (value !== '') element.setAttribute(name, value);
  }
  fill(element, ...children);
  return element;
}

/** @param {string} tag @param {Record<string, string | number>} attributes @param {...Element} children */
export function svg(tag, attributes, ...children) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** @param {string | Record<string, string>} attributes @param {string} label @param {() => void} onclick */
export const button = (attributes, label, onclick) => Object.assign(el('button', attributes, label), { onclick });

/** @param {string} words with code between backquotes. */
export const withCode = (words) => words.split('`').map((part, i) => (i % 2 ? el('code', '', part) : part));

/** @param {Element} parent @param {...Child} children */
export function fill(parent, ...children) {
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 */
export function byId(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page lacks #${id}`);
  return element;
}

/** A box that scrolls, by keyboard too. @param {string} label @param {...Child} children */
export const scroller = (label, ...children) =>
  el('div', { class: 'scroll', tabindex: '0', role: 'group', 'aria-label': label }, ...children);

/** @param {...Child} children */
export const notice = (...children) => el('p', 'notice', ...children);

/** @param {string} text @param {number} most */
export const clip = (text, most) => (text.length > most ? `${text.slice(0, most).toWellFormed()}…` : text);

/** @param {number} n */
export const figure = (n) => n.toLocaleString('en');

/** Scrolls a box, and not the page, until it shows a part. @param {Element} box @param {Element | null} part @param {number} margin in pixels. */
export function reveal(box, part, margin = 32) {
  if (!part) return;
  const [outer, inner] = [box.getBoundingClientRect(), part.getBoundingClientRect()];
  box.scrollBy(
    Math.min(0, inner.left - margin - outer.left) || Math.max(0, Math.min(inner.right, inner.left + margin) + margin - outer.right),
    Math.min(0, inner.top - margin - outer.top) || Math.max(0, inner.bottom + margin - outer.bottom));
}
