// The objects in memory, as boxes in the order of their addresses.

import { el, figure } from '../dom.js';
import { box, leftOut } from './calls.js';

/** @import {Moment} from './moment.js' */
/** @import {Thing} from './types.js' */

const MOST_OBJECTS = 16;

/** @param {Moment} m */
export function heap(m) {
  const shown = nearest(m);
  const boxes = m.objects.filter((thing) => shown.has(thing)).map((thing) => object(m, thing));
  return [...boxes, leftOut(m.objects.length - shown.size, 'object'), m.objects.length === 0 && el('p', 'st-more', 'Nothing yet')];
}

/** As many objects as there is room for: those that the calls reach soonest, and then the newest. @param {Moment} m */
function nearest(m) {
  /** @type {Set<Thing>} */
  const found = new Set();
  const queue = m.calls.slice(0, 5).flatMap(({ stack, locals }) => [...stack.toReversed(), ...locals]);
  for (const value of queue) {
    const thing = found.size < MOST_OBJECTS ? m.target(value) : undefined;
    if (thing && !found.has(thing)) queue.push(...thing.fields);
    if (thing) found.add(thing);
  }
  for (const thing of m.objects.toReversed()) {
    if (found.size < MOST_OBJECTS) found.add(thing);
  }
  return found;
}

/** @param {Moment} m @param {Thing} thing */
function object(m, thing) {
  const { address, label, note, names, fields, more } = thing;
  const earlier = m.earlier(thing);
  const cells = fields.map((value, i) => el('li', '',
    el('small', '', names ? names[i] : String(i)), box(m, value, earlier && earlier.fields[i]?.[0] !== value[0] ? 'new' : '')));
  // An arrow leaves to the right, so nothing may stand there.
  const upright = fields.slice(0, -1).some((value) => m.target(value));
  const state = note ? 'gone' : thing.from === m.at && !earlier ? 'new' : '';
  return el('div', { class: 'st-object', 'data-address': String(address), 'data-state': state },
    el('p', '', el('b', '', label), el('small', '', ` at ${address}`), !!note && el('em', '', ` ${note}`)),
    cells.length > 0 && el('ol', upright ? 'st-fields st-upright' : 'st-fields', ...cells),
    !!more && el('p', 'st-more', `and ${figure(more)} more`));
}
