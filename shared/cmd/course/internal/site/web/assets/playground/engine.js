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
 * Returns what runs a program's modules, one after another, on one input.
 * @param {string} file as a trap names it.
 * @param {string} input
 * @param {(report: Report) => boolean} post says whether more of the kind are wanted.
 * @returns {(binary: BufferSource) => Outcome}
 */
export function engine(file, input, post) {
  const stop = new Error('stopped');
  const print = (/** @type {string} */ text) => {
    if (!post({ kind: 'print', text })) throw stop;
  };
  // The last line of standard error is held back, since an exit may show it to be a trap's.
  let [complaint, logging, written] = ['', true, 0];
  const log = (/** @type {string} */ text) => {
    logging &&= !complaint || post({ kind: 'log', text: complaint });
    complaint = text;
  };
  const outputs = { 1: inLines(print), 2: inLines(log) };
  /** Of the module that is running. @type {WebAssembly.Exports} */
  let exports = {};
  const streams = wasi(input, (descriptor, bytes) => {
    if (descriptor === 1 && (written += bytes.length) > OUTPUT_BYTES) {
      post({ kind: 'error', message: `Stopped after ${figure(OUTPUT_BYTES)} bytes of output. The command line has no such limit.` });
      throw stop;
    }
    outputs[descriptor].write(bytes);
  }, () => /** @type {WebAssembly.Memory} */ (exports.memory));
  const imports = { env: { print: (/** @type {number} */ n) => print(String(n)) }, wasi_snapshot_preview1: streams };

  return (binary) => {
    try {
      try {
        ({ exports } = new WebAssembly.Instance(new WebAssembly.Module(binary), imports));
        return { value: /** @type {() => number | undefined} */ (exports._start ?? exports.start)() ?? 0 };
      } finally {
        outputs[1].end();
        outputs[2].end();
      }
    } catch (error) {
      if (error === stop) return { stopped: true };
      if (error instanceof Exit) {
        if (error.cause === 0) return { value: 0 };
        post(located(complaint.replace(`${file}:`, ':') || `the program exited with status ${error.cause}`));
        complaint = '';
        return { stopped: true };
      }
      const { message, stack = '' } = /** @type {Error} */ (error);
      return {
        trap: traps.find(([words]) => words.test(message))?.[1] ?? message,
        stack: [...stack.matchAll(/wasm-function\[(\d+)\]/g)].map((match) => Number(match[1])),
      };
    } finally {
      log('');
    }
  };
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
