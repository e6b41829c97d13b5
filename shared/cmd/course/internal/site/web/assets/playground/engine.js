// Running a compiled program on the browser's own engine.

import { figure } from './dom.js';
import { OUTPUT_BYTES } from './limits.js';
import { Exit, wasi } from './wasi.js';

/** @import {Failure, Report} from './types.js' */

/**
 * @typedef {object} Outcome
 * @property {number} [value]
 * @property {string} [trap] In the command line's words.
 * @property {number[]} [stack] The functions that were running then, innermost first.
 * @property {boolean} [stopped] For a reason that has been reported.
 */

/** Engines word their traps in their own ways. @type {[RegExp, string][]} */
const traps = [
  [/by zero/i, 'integer divide by zero'],
  [/unrepresentable|integer overflow/i, 'integer overflow'],
  [/call stack|too much recursion/i, 'stack overflow'],
];

/**
 * @typedef {object} Engine A stage with a back end runs its programs itself, and uses only the streams.
 * @property {(binary: BufferSource) => Outcome} execute
 * @property {(descriptor: 1 | 2, bytes: Uint8Array) => boolean} write Says whether the run may go on.
 * @property {(status: number) => boolean} end Says whether the next program may run.
 */

/**
 * Returns what runs a program's modules, one after another, on one input.
 * @param {string} file as a trap names it.
 * @param {string} input
 * @param {(report: Report) => boolean} post says whether more of the kind are wanted.
 * @returns {Engine}
 */
export function engine(file, input, post) {
  const stop = new Error('stopped');
  let [complaint, logging, written, going] = ['', true, 0, true];
  const print = (/** @type {string} */ text) => (going &&= post({ kind: 'print', text }));
  // The last line of standard error is held back, since an exit may show it to be a trap's.
  const log = (/** @type {string} */ text) => {
    if (/^\d+ (operations|instructions)/.test(text)) return void post({ kind: 'count', text });
    logging &&= !complaint || post({ kind: 'log', text: complaint });
    complaint = text;
  };
  const outputs = { 1: inLines(print), 2: inLines(log) };

  /** @type {Engine['write']} */
  function write(descriptor, bytes) {
    if (descriptor === 1 && (written += bytes.length) > OUTPUT_BYTES) {
      post({ kind: 'error', message: `Stopped after ${figure(OUTPUT_BYTES)} bytes of output. The command line has no such limit.` });
      return false;
    }
    outputs[descriptor].write(bytes);
    return going;
  }

  /** @type {Engine['end']} */
  function end(status) {
    outputs[1].end();
    outputs[2].end();
    if (status !== 0 && going) {
      post(located(complaint.replace(`${file}:`, ':') || `the program exited with status ${status}`));
      [complaint, going] = ['', false];
    }
    log('');
    return going;
  }

  /** Of the module that is running. @type {WebAssembly.Exports} */
  let exports = {};
  const goOn = (/** @type {boolean} */ may) => {
    if (!may) throw stop;
  };
  const imports = {
    env: { print: (/** @type {number} */ n) => goOn(print(String(n))) },
    wasi_snapshot_preview1: wasi(input, (descriptor, bytes) => goOn(write(descriptor, bytes)), () => /** @type {WebAssembly.Memory} */ (exports.memory)),
  };

  /** @type {Engine['execute']} */
  function execute(binary) {
    try {
      ({ exports } = new WebAssembly.Instance(new WebAssembly.Module(binary), imports));
      const value = /** @type {() => number | undefined} */ (exports._start ?? exports.start)() ?? 0;
      return { value, stopped: !end(0) };
    } catch (error) {
      if (!end(error instanceof Exit ? Number(error.cause) : 0) || error === stop) return { stopped: true };
      if (error instanceof Exit) return { value: 0 };
      const { message, stack = '' } = /** @type {Error} */ (error);
      return {
        trap: traps.find(([words]) => words.test(message))?.[1] ?? message,
        stack: [...stack.matchAll(/wasm-function\[(\d+)\]/g)].map((match) => Number(match[1])),
      };
    }
  }

  return { execute, write, end };
}

/** Makes lines of bytes, which may come cut anywhere. @param {(line: string) => void} take */
function inLines(take) {
  const decoder = new TextDecoder();
  let partial = '';
  return {
    write(/** @type {Uint8Array} */ bytes) {
      const lines = decoder.decode(bytes, { stream: true }).split('\n');
      lines[0] = partial + lines[0];
      partial = lines.pop() ?? '';
      lines.forEach((line) => take(line));
    },
    end() {
      const last = partial + decoder.decode();
      partial = '';
      if (last) take(last);
    },
  };
}

/** A trap as a module words it after the file's name, which is with its place if it has one. @param {string} text @returns {Failure} */
function located(text) {
  const { line, column, message } = /^(?::(?:(?<line>\d+):(?<column>\d+):)? )?(?<message>.*)/s.exec(text)?.groups ?? {};
  return { kind: 'error', message, at: line ? { line: Number(line), from: Number(column), to: Number(column) + 1 } : undefined };
}
