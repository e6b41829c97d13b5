// One stage, built by Go for the browser, in a thread that the page can end.

import { figure } from './dom.js';
import { engine } from './engine.js';
import { OUTPUT_LINES, TRACE_LINES } from './limits.js';
import { language, replies } from './survey.js';

/** @import {Engine} from './engine.js' */
/** @import {Try} from './survey.js' */
/** @import {Job, Line, Mode, Report} from './types.js' */

/** @type {(file: string, code: string, flags: string, input: string, watch: string) => void} */
let stage;

/** Takes the stage's reports, and says whether more of the kind are wanted. @type {(report: Report) => boolean} */
let hear;

/** That of the latest run. @type {Engine} */
let host;

/** @type {Try} */
function attempt(code, listener) {
  hear = listener;
  stage('', code, '', '', 'check');
}

/** @param {Job} job @param {string[]} flags @param {boolean} interprets */
function run({ code, file = '<stdin>', input = '', stepping = '', checking = false }, flags, interprets) {
  /** @type {string[]} */
  const trace = [];
  counts = {};
  hear = (report) => {
    if (report.kind === 'trace') trace.push(report.text);
    return post(report);
  };
  host = engine(file, input, post);
  stage(file, code, flags.join(), input, checking ? 'check' : stepping);
  flush();
  if (interprets && !checking && trace.length > 0) send({ kind: 'replies', values: replies(attempt, code, trace) });
}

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
  if (['trace', 'explain', 'log'].includes(report.kind) && count > TRACE_LINES) {
    send({ kind: 'cut', text: `${report.kind === 'log' ? 'The log' : `-${report.kind}`} is cut after ${figure(TRACE_LINES)} lines. The command line prints them all.` });
    return false;
  }
  send(report);
  return true;
}

/** @param {WebAssembly.Module} module @returns {Promise<Mode[]>} */
async function start(module) {
  await import(new URL('../../stages/wasm_exec.js', import.meta.url).href);
  const go = new (Reflect.get(globalThis, 'Go'))();
  const instance = await WebAssembly.instantiate(module, go.importObject);
  return new Promise((resolve) => {
    // shared/driver/main_js.go is the other side of this.
    Reflect.set(globalThis, 'playground', {
      /** @param {Mode[]} modes @param {typeof stage} play */
      ready(modes, play) {
        stage = play;
        resolve(modes);
      },
      report: (/** @type {Report} */ report) => hear(report),
      line: (/** @type {Line['kind']} */ kind, /** @type {string} */ text) => hear({ kind, text }),
      execute: (/** @type {BufferSource} */ binary) => host.execute(binary),
      write: (/** @type {1 | 2} */ descriptor, /** @type {Uint8Array} */ bytes) => host.write(descriptor, bytes),
      end: (/** @type {number} */ status) => host.end(status),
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
      const modes = await start(data.module);
      postMessage({ kind: 'ready', language: data.language ?? { modes, ...language(attempt) } });
      return;
    }
    run(data.job, data.flags, data.interprets);
    postMessage({ kind: 'done' });
  } catch (error) {
    crash(error);
  }
});
