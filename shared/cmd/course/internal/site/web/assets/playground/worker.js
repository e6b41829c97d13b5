// One stage, built by Go for the browser, in a thread that the page can end.

import { execute } from './engine.js';
import { OUTPUT_LINES, TRACE_LINES } from './limits.js';
import { figure } from './dom.js';

/** @import {Line, Mode, Report} from './types.js' */

/** @type {Promise<(code: string, mode: string) => void>} */
let stage;

/** Lines so far in this run. @type {Record<string, number>} */
let counts = {};

/** @type {Report[]} */
let unsent = [];

/**
 * A stage's own lines go in batches. Anything else goes at once, since an endless loop may follow it.
 * @param {Report} report
 */
function send(report) {
  unsent.push(report);
  if (unsent.length >= 200 || !['echo', 'out', 'trace', 'explain'].includes(report.kind)) flush();
}

function flush() {
  postMessage({ kind: 'reports', reports: unsent });
  unsent = [];
}

/** Passes a report on, and says whether more of its kind are wanted. @param {Report} report */
function post(report) {
  const count = (counts[report.kind] = (counts[report.kind] ?? 0) + 1);
  if ((report.kind === 'out' || report.kind === 'print') && count > OUTPUT_LINES) {
    send({ kind: 'error', message: `Stopped after ${figure(OUTPUT_LINES)} lines of output. The command line has no such limit.` });
    return false;
  }
  if ((report.kind === 'trace' || report.kind === 'explain') && count > TRACE_LINES) {
    send({ kind: 'cut', text: `-${report.kind} is cut after ${figure(TRACE_LINES)} lines. The command line prints them all.` });
    return false;
  }
  send(report);
  return true;
}

/** @param {WebAssembly.Module} module @returns {typeof stage} */
async function start(module) {
  await import(new URL('../../stages/wasm_exec.js', import.meta.url).href);
  const go = new (Reflect.get(globalThis, 'Go'))();
  const instance = await WebAssembly.instantiate(module, go.importObject);
  return new Promise((resolve) => {
    // shared/driver/main_js.go is the other side of this.
    Reflect.set(globalThis, 'playground', {
      /** @param {Mode[]} modes @param {Awaited<typeof stage>} run */
      ready(modes, run) {
        postMessage({ kind: 'ready', modes });
        resolve(run);
      },
      report: post,
      line: (/** @type {Line['kind']} */ kind, /** @type {string} */ text) => post({ kind, text }),
      execute: (/** @type {BufferSource} */ binary) => execute(binary, (n) => post({ kind: 'print', text: String(n) })),
    });
    go.exit = () => crash(new Error('it ran out of memory, or has a bug'));
    go.run(instance);
  });
}

/** Go cannot go on after this, so the page will start another worker. @param {unknown} error */
function crash(error) {
  flush();
  const overflow = error instanceof Error && /call stack|too much recursion/i.test(error.message);
  postMessage({
    kind: 'crash',
    message: overflow
      ? "The browser's stack is too small for a program that nests so deeply. The command line has more room."
      : `The stage stopped: ${error instanceof Error ? error.message : error}.`,
  });
}

addEventListener('message', async ({ data }) => {
  try {
    if (data.module) {
      await (stage = start(data.module));
      return;
    }
    const run = await stage;
    counts = {};
    run(data.code, data.mode);
    flush();
    postMessage({ kind: 'done' });
  } catch (error) {
    crash(error);
  }
});
