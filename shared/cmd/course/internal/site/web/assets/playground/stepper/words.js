// What a step did, in a sentence. Backquotes surround code.

import { figure } from '../dom.js';

/** @import {Moment} from './moment.js' */
/** @import {Frame} from './types.js' */

/** @type {Record<string, string>} */
const signs = { add: '+', sub: '-', mul: '*', div: '/', rem: '%', and: '&', or: '|', xor: '^', shl: '<<', shr: '>>' };
/** @type {Record<string, string>} */
const comparisons = { eq: '=', ne: '<>', lt: '<', le: '<=', gt: '>', ge: '>=' };

/** @param {Moment} m */
export function sentence(m) {
  const { ending, text, states } = m.recording;
  if (m.over && ending === 'trap') return text ? `The program traps: ${text}.` : 'The program fails, and prints why.';
  if (m.over) return text ? `The program ends. Its result is \`${text}\`.` : 'The program ends.';
  const stopped = ending === 'stopped' && m.state === states.at(-1) ? ` The recording stops here, after ${figure(states.length - 1)} steps.` : '';
  if (!m.before) return `Nothing has run yet. Step forward to watch the stack and the locals.${stopped}`;
  return (m.state.collected ? collection(m) : step(m, m.before, m.calls[0])) + stopped;
}

/** @param {Moment} m */
function collection(m) {
  const old = m.objects.filter((thing) => thing.old);
  const moved = old.filter(({ to }) => to).length;
  const count = (/** @type {number} */ n) => (n === 1 ? '1 object' : `${n ? figure(n) : 'no'} objects`);
  const what = m.op.includes('call') ? `\`${m.operand}\` collects` : 'The copying is over';
  return `${what}. The roots reached ${count(moved)}, now in the new space. That leaves ${count(old.length - moved)} behind.`;
}

/** @param {Moment} m @param {Frame} before @param {Frame} after */
function step(m, before, after) {
  const [top, second, third] = before.stack.slice(-3).reverse().map(([n]) => `\`${n}\``);
  const result = `\`${after.stack.at(-1)?.[0]}\``;
  const operand = `\`${m.operand}\``;
  const offset = m.operand.startsWith('offset=') ? ` + \`${m.operand.slice('offset='.length)}\`` : '';
  const [op] = m.op.replace('i32.', '').split(/_[su]$/);
  if (op.startsWith('local.')) return local(m, before, top, result);
  if (op.includes('call')) return call(m, before, after);
  if (op === 'return' || m.operand.startsWith('of ')) {
    const to = `Returns to ${name(m, after)}`;
    return m.state.pushed ? `${to}, and pushes ${result} on its stack.` : `${to}.`;
  }
  if (Object.hasOwn(signs, op)) return `Pops two values, and pushes ${second} \`${signs[op]}\` ${top}, which is ${result}.`;
  if (Object.hasOwn(comparisons, op)) {
    const signless = m.op.endsWith('_u') ? ', without their signs' : '';
    return `Pops two values. Is ${second} \`${comparisons[op]}\` ${top}${signless}? Pushes ${result}, for ${result === '`0`' ? 'no' : 'yes'}.`;
  }
  if (op.startsWith('load')) return `Pops an address, and pushes what the memory holds at ${top}${offset}: ${result}.`;
  if (op.startsWith('store')) return `Pops a value and an address, and stores ${top} in the memory at ${second}${offset}.`;
  const zero = top === '`0`';
  const jump = `jumps ${after.next <= before.next ? 'back to the start of the loop' : 'out of the block'}.`;
  /** @type {Record<string, string>} */
  const others = {
    const: `Pushes ${result}.`,
    eqz: `Pops ${top}. Is it zero? Pushes ${result}, for ${zero ? 'yes' : 'no'}.`,
    drop: `Pops ${top}, and forgets it.`,
    select: `Pops three values. The last is ${top}, so of ${third} and ${second} it pushes ${result}.`,
    if: `Pops ${top}, which is ${zero ? 'false, and skips the first branch' : 'true, and takes the first branch'}.`,
    else: 'The first branch is over, so it skips the second.',
    end: 'Comes to the end of a block, and goes on.',
    block: 'Enters a block. A jump to it would leave it.',
    loop: 'Starts a turn of a loop. A jump to it would start another.',
    br: `It ${jump}`,
    br_if: `Pops ${top}, and so ${zero ? 'goes straight on.' : jump}`,
    'global.get': `Pushes the global ${operand}, which is ${result}.`,
    'global.set': `Pops ${top} into the global ${operand}.`,
    'memory.copy': `Copies ${top} bytes from ${second} to ${third}.`,
    'memory.fill': `Sets ${top} bytes at ${third} to ${second}.`,
    'memory.size': `Pushes the number of pages of memory: ${result}.`,
    'memory.grow': `Asks for ${top} more pages of memory.`,
  };
  return others[op] ?? `Runs \`${m.op}\`.`;
}

/** @param {Moment} m @param {Frame} frame */
function name(m, frame) {
  const { name } = m.recording.functions[frame.func];
  return name.startsWith('$') ? `\`${name}\`` : name;
}

/** @param {Moment} m @param {Frame} before @param {string} top @param {string} result */
function local(m, before, top, result) {
  const called = (/** @type {number} */ variable) => `\`${m.recording.variables[variable].name}\``;
  const [place, variable, holder] = [`\`${m.operand}\``, m.line?.variable, before.holders[m.local]];
  if (m.clash) return `It wants ${called(m.clash.meant)}, but ${called(m.clash.found)} has overwritten ${place}. It pushes the wrong variable: ${result}.`;
  if (m.op === 'local.get') return variable ? `Pushes ${called(variable)} from ${place}: ${result}.` : `Pushes ${result} from ${place}.`;
  const moves = `${m.op === 'local.tee' ? 'Copies' : 'Pops'} ${top} into ${place}`;
  if (!variable) return `${moves}.`;
  if (!holder || holder === variable) return `${moves}, which ${holder ? 'holds' : 'now holds'} ${called(variable)}.`;
  return `${moves}, which now holds ${called(variable)}. ${destroys(m, before) ? `That destroys ${called(holder)}, which is still to be read!` : `It was the local of ${called(holder)}.`}`;
}

/** Whether the step overwrote a variable that a later line reads before any sets it again. @param {Moment} m @param {Frame} before */
export function destroys(m, before) {
  const holder = before.holders[m.local];
  if (m.op !== 'local.set' || !holder || holder === m.line?.variable) return false;
  const later = m.recording.functions[before.func].lines.slice(before.next + 1).find((line) => line.variable === holder);
  return later?.text.trim() === `local.get ${m.operand}`;
}

/** @param {Moment} m @param {Frame} before @param {Frame} after */
function call(m, before, after) {
  const tail = m.op.startsWith('return_');
  if (m.entered) {
    const { params } = m.recording.functions[after.func];
    const given = params ? `, with ${after.locals.slice(0, Math.min(params, 6)).map(([n]) => `\`${n}\``).join(', ')}${params > 6 ? '…' : ''} in its first ${params > 1 ? 'locals' : 'local'}` : '';
    const how = m.op.endsWith('indirect') ? ' through the table' : '';
    return `Calls ${name(m, after)}${how}${given}. ${tail ? `It takes the place of ${name(m, before)}.` : 'It has a stack of its own.'}`;
  }
  const callee = m.op.endsWith('indirect') ? 'a function of the table' : `\`${m.operand}\``;
  const gives = m.state.pushed ? ` It gives \`${after.stack.at(-1)?.[0]}\`.` : '';
  return `Runs all of ${callee} in one step${tail ? `, and returns to ${name(m, after)}` : ''}.${m.state.printed ? ' It prints.' : ''}${gives}`;
}
