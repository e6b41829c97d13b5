// The objects in memory, as boxes in the order of their addresses.

import { el, figure } from '../dom.js';
import { box, leftOut } from './calls.js';
import { key } from './moment.js';

/** @import {Moment} from './moment.js' */
/** @import {Thing} from './types.js' */

const MOST_OBJECTS = 16;

/** @param {Moment} m */
export function heap(m) {
  const [old, current] = [m.objects.filter((thing) => thing.old), m.objects.filter((thing) => !thing.old)];
  const shown = nearest(m, current);
  const drawn = current.filter((thing) => shown.has(thing));
  const more = leftOut(current.length - drawn.length, 'object');
  if (old.length === 0) return current.length ? [...drawn.map((thing) => object(m, thing, false)), more] : [el('p', 'st-more', 'Nothing yet')];

  // Each copy stands beside its original. Below them are the newest of the objects that have none.
  const originals = drawn.map(({ address }) => old.find(({ to }) => to === address));
  const rest = old.filter(({ to }) => !to).slice(-MOST_OBJECTS / 2);
  const row = (/** @type {Node | false} */ left, /** @type {Node | false} */ right) => el('div', 'st-spaces', el('div', 'st-old', left), el('div', '', right));
  return [
    row(el('span', 'st-title', 'Old space'), el('span', 'st-title', 'New space')),
    ...drawn.map((thing, i) => row(original(originals[i]), object(m, thing, !!originals[i]))),
    ...rest.map((thing) => row(original(thing), false)),
    row(leftOut(old.length - originals.filter(Boolean).length - rest.length, 'object'), more),
  ];
}

/** @param {Thing | undefined} thing */
function original(thing) {
  if (!thing) return false;
  const { address, label, note, to } = thing;
  return el('div', { class: 'st-object', 'data-key': key(thing), 'data-state': note ? 'gone' : '', 'data-to': to ? key({ address: to }) : '' },
    el('b', '', label), el('small', '', ` at ${address}`), !!note && el('em', '', ` ${note}`), !!to && el('span', 'unseen', ` moved to ${to}`));
}

/** As many objects as there is room for: those that the calls reach soonest, and then the newest. @param {Moment} m @param {Thing[]} things */
function nearest(m, things) {
  /** @type {Set<Thing>} */
  const found = new Set();
  const queue = m.calls.slice(0, 5).flatMap(({ stack, locals }) => [...stack.toReversed(), ...locals]).concat(m.shown.roots?.toReversed() ?? []);
  for (const value of queue) {
    const thing = found.size < MOST_OBJECTS ? m.target(value) : undefined;
    if (!thing || thing.old || found.has(thing)) continue;
    found.add(thing);
    queue.push(...thing.fields);
  }
  for (const thing of things.toReversed()) {
    if (found.size < MOST_OBJECTS) found.add(thing);
  }
  return found;
}

/** @param {Moment} m @param {Thing} thing @param {boolean} copied */
function object(m, thing, copied) {
  const { address, label, text, note, names, fields, more } = thing;
  const earlier = m.earlier(thing);
  const changed = (/** @type {number} */ i) => earlier?.label === label && earlier.fields[i]?.[0] !== fields[i][0];
  const cells = fields.map((value, i) => el('li', '',
    el('small', '', names ? names[i] : String(i)), box(m, value, changed(i) ? 'new' : '')));
  // An arrow leaves to the right, so nothing may stand there.
  const upright = fields.slice(0, -1).some((value) => m.target(value));
  const state = note ? 'gone' : thing.from === m.at && earlier?.label !== label && !(copied && m.state.collected) ? 'new' : '';
  return el('div', { class: 'st-object', 'data-key': key(thing), 'data-state': state },
    el('p', '', el('b', '', label), el('small', '', ` at ${address}`), !!note && el('em', '', ` ${note}`)),
    !!text && el('p', 'st-text', text),
    cells.length > 0 && el('ol', upright ? 'st-fields st-upright' : 'st-fields', ...cells),
    !!more && el('p', 'st-more', `and ${figure(more)} more`));
}
