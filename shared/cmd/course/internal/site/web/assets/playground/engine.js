// Running a compiled program on the browser's own engine.

/**
 * @typedef {object} Outcome
 * @property {number} [value]
 * @property {string} [trap] In the command line's words.
 * @property {number[]} [stack] The functions that were running then, innermost first.
 * @property {boolean} [stopped] By print.
 */

/** Engines word their traps in their own ways. @type {[RegExp, string][]} */
const traps = [
  [/by zero/i, 'integer divide by zero'],
  [/unrepresentable|integer overflow/i, 'integer overflow'],
  [/call stack|too much recursion/i, 'stack overflow'],
];

/**
 * @param {BufferSource} binary
 * @param {(n: number) => boolean} print says whether to go on.
 * @returns {Outcome}
 */
export function execute(binary, print) {
  const stop = new Error('stopped');
  const env = {
    print(/** @type {number} */ n) {
      if (!print(n)) throw stop;
    },
  };
  try {
    const { start } = new WebAssembly.Instance(new WebAssembly.Module(binary), { env }).exports;
    return { value: /** @type {() => number | undefined} */ (start)() ?? 0 };
  } catch (error) {
    if (error === stop) return { stopped: true };
    const { message, stack = '' } = /** @type {Error} */ (error);
    return {
      trap: traps.find(([words]) => words.test(message))?.[1] ?? message,
      stack: [...stack.matchAll(/wasm-function\[(\d+)\]/g)].map((match) => Number(match[1])),
    };
  }
}
