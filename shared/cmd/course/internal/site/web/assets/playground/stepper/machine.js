// A state of the emulator: its registers, and the newest frame.

import { el, figure } from '../dom.js';
import { rows } from './listing.js';

/** @import {Emulation, Scene} from './types.js' */

/** @type {Record<string, string>} */
const signs = { add: '+', sub: '-', mul: '*', sdiv: '/', udiv: '/', and: '&', orr: '|', eor: '^', lsl: '<<', lsr: '>>', asr: '>>' };

/** @param {Emulation} recording @param {number} at @returns {Scene} */
export function onMachine({ code, states, ending }, at) {
  const lines = new Map(code.flatMap((own) => own.map((line) => [line.offset ?? -1, { ...line, own }])));
  const [ran, next] = [at, at + 1].map((i) => lines.get(states[i]?.offset ?? NaN));
  const own = (next ?? ran)?.own ?? [];
  const [ranAt, nextAt] = [ran, next].map((line) => own.findIndex(({ offset }) => line && offset === line.offset));
  const ahead = states.slice(at + 1);
  const other = ahead.findIndex(({ offset }) => ![undefined, ran?.at?.line].includes(lines.get(offset ?? NaN)?.at?.line));

  const text = ran?.text ?? '';
  const { registers = [], changed } = states[at];
  const target = /^(?!str|cmp|cb|b)\S+ (w\d+)/.exec(text)?.[1] ?? '';
  const slot = (Number(/ w\w+, \[sp, #(\d+)\]$/.exec(text)?.[1]) - 8) / 4;
  const used = new Set(code.flat().flatMap((line) => [...line.text.matchAll(/[ []w(\d+)\b/g)].map(([, r]) => Number(r))));
  const held = [...used].sort((a, b) => a - b).map((r) => cell(`w${r}`, registers[r] ?? '?', changed?.includes(r) ? 'new' : ''));
  const slots = (states[at].slots ?? []).map((value, i) => cell(`sp+${8 + 4 * i}`, value, i !== slot ? '' : target ? 'read' : 'new'));

  const last = { result: 'The program ends.', trap: 'Then the program traps.', stopped: `The recording stops here, after ${figure(at)} steps.` }[ending];
  const result = target && ` Now \`${target}\` is \`${registers[Number(target.slice(1))]}\`.`;
  const went = next?.offset !== (ran?.offset ?? 0) + 4;
  return {
    sentence: ran ? `${did(text, went, own === ran.own)}${result}${next ? '' : ` ${last}`}` : 'Nothing has run yet. Step forward to watch the registers and the frame.',
    failed: !next && ending === 'trap',
    at: ran?.at,
    toLine: other < 0 ? ahead.length : other + 1,
    listing: rows(own.map((line) => ({ ...line, text: line.offset === undefined ? line.text : `  ${line.text}` })), Math.max(ranAt, nextAt), ranAt, nextAt, ({ value }) => value ?? ''),
    title: 'Registers',
    holds: [el('ul', 'st-registers', ...held), slots.length > 0 && el('h2', 'label', 'The newest frame'), el('ul', 'st-registers st-slots', ...slots)],
  };
}

/** @param {string} name @param {number | string} value @param {string} state */
const cell = (name, value, state) => el('li', '', el('code', '', name), el('span', { class: 'st-value', 'data-state': state }, String(value)));

/** @param {string} text an instruction. @param {boolean} went elsewhere than to the next. @param {boolean} stayed in its function. */
function did(text, went, stayed) {
  const [, op, rest] = /^(\S+) ?(.*)/.exec(text) ?? [];
  const [a, b, c, more] = rest.split(/, (?![^[]*\])/).map((operand) => `\`${operand.replace(/^#/, '')}\``);
  const where = rest.includes('[sp') ? 'the frame' : 'memory';
  if (text.startsWith('cmp sp')) return 'Compares the stack with its limit.';
  if (text.startsWith('str x30')) return 'Makes a frame, and keeps the return address there.';
  if (text.startsWith('ldr x30')) return 'Takes the return address back, and gives up the frame.';
  if (Object.hasOwn(signs, op) && !more) return `Computes ${b} \`${signs[op]}\` ${c}.`;
  if (/^(b\.|cbn?z)/.test(op)) return went ? `The condition holds, so it jumps to ${b ?? a}.` : 'The condition fails, so it goes on.';
  if (op.startsWith('ldr')) return `Loads from ${where}, at ${b}.`;
  if (op.startsWith('str')) return `Stores ${a} in ${where}, at ${b}.`;
  if (op === 'b' || op === 'br') return `Jumps to ${a}${stayed ? '' : ', and leaves no way back'}.`;
  if (op === 'bl' || op === 'blr') return `Calls ${a}, with the return address in \`x30\`.${went ? '' : ' The call is one step.'}`;
  return { mov: `Copies ${b}.`, cmp: `Compares ${a} with ${b}.`, ret: 'Returns to the address in `x30`.' }[op] ?? `Runs \`${text}\`.`;
}
