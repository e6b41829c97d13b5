// One state of a recording, with all that the parts of the view need to know about it.

/** @import {Frame, Recording, Thing, Value} from './types.js' */

export class Moment {
  /** @param {Recording} recording @param {number} at which of its states. */
  constructor(recording, at) {
    const { states, frames, functions, objects } = recording;
    this.recording = recording;
    this.at = at;
    this.state = states[at];
    this.over = this.state.frame < 0;
    /** The call that took the step, as it was before. @type {Frame | undefined} */
    this.before = frames[states[at - 1]?.frame];
    /** The instruction that was run. */
    this.line = this.before && functions[this.before.func].lines[this.before.next];
    const [op = '', ...operands] = this.line?.text.trim().split(' ') ?? [];
    this.op = op;
    this.operand = operands.join(' ');
    /** The local that it got or set, or -1. */
    this.local = this.before && op.startsWith('local.') ? functions[this.before.func].locals.indexOf(this.operand) : -1;

    // A run that is over is shown as it last was.
    const shown = this.over ? Math.max(0, at - 1) : at;
    this.shown = states[shown];
    this.globals = states.findLast((state, i) => i <= shown && state.globals)?.globals ?? [];
    /** Innermost first. @type {Frame[]} */
    this.calls = [];
    for (let frame = frames[this.shown.frame]; frame; frame = frames[frame.caller]) this.calls.push(frame);
    this.objects = objects.filter(({ from, until = Infinity }) => from <= shown && shown < until).sort((a, b) => a.address - b.address);
  }

  /** Whether the step began a call. */
  get entered() {
    return !this.over && /^(return_)?call/.test(this.op) && this.calls[0].next === 0;
  }

  /** The variable that the step meant to read, and the one that it found in that local, if they differ. */
  get clash() {
    const [meant, found] = [this.line?.variable, this.before?.holders[this.local]];
    return this.op === 'local.get' && meant && found && meant !== found ? { meant, found } : undefined;
  }

  /** How far it is to the first step that comes from another line of the program, or else to the last. */
  stepsToNextLine() {
    const { states, frames, functions } = this.recording;
    const ahead = states.slice(this.at, -1);
    const other = ahead.findIndex(({ frame }) => {
      const { at } = functions[frames[frame].func].lines[frames[frame].next] ?? {};
      return at && at.line !== this.line?.at?.line;
    });
    return other < 0 ? ahead.length : other + 1;
  }

  /** How an object looked before the step changed it. @param {Thing} thing */
  earlier(thing) {
    if (thing.from !== this.at || this.state.collected) return undefined;
    return this.recording.objects.find(({ address, until, old }) => until === this.at && address === thing.address && old === thing.old);
  }

  /** Whether a value is an address from before the last collection. @param {Value} value */
  stale([, tag]) {
    return tag > 0 && tag < this.shown.era;
  }

  /** The object that a value points to or into. The old space remembers only one collection. @param {Value} value @returns {Thing | undefined} */
  target(value) {
    const [n, tag] = value;
    if (tag < Math.max(1, this.shown.era - 1)) return undefined;
    const around = this.objects.filter(({ address, size }) => address <= n && n < address + size);
    return this.stale(value) ? around.find(({ old }) => old) : around.find(({ old }) => !old) ?? around[0];
  }
}

/** Names an object's box, for the arrows. @param {Pick<Thing, 'address' | 'old'>} thing */
export const key = ({ address, old }) => `${old ? 'old ' : ''}${address}`;
