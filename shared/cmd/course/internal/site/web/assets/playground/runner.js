// A stage at work: loaded when first used, run in a worker, and started afresh when a program outstays its time.

import { el } from './dom.js';
import { download } from './download.js';
import { SECONDS } from './limits.js';

/** @import {Listing, Mode, Run} from './types.js' */

/** Milliseconds for which an outdated run may go on, since a new worker takes about as long. */
const GRACE = 150;

export class Runner {
  /** @type {Mode[]} */ modes = [];
  /** How much of the stage has arrived, while it is loading. */
  progress = el('progress', { 'aria-label': 'Loading', value: '0' });
  loaded = false;

  /** @type {Promise<WebAssembly.Module> | undefined} */ #module;
  /** @type {Worker | undefined} */ #worker;
  /** The worker has started, and can be given a program. */ #ready = false;
  /** @type {{run: Run, mode: string} | undefined} */ #waiting;
  /** @type {Run | undefined} */ #running;
  #timer = 0;
  #outdated = 0;
  #changed;

  /** @param {Listing} stage @param {() => void} changed is called when the stage has loaded, and when a run has news. */
  constructor(stage, changed) {
    this.stage = stage;
    this.#changed = changed;
  }

  /** Starts on a program, in place of any other. The run fills in as the stage reports. @param {string} code @param {string} mode */
  run(code, mode) {
    /** @type {Run} */
    const run = { stage: this.stage, code, reports: [], done: false };
    this.#waiting = { run, mode };
    if (this.#running) this.#outdated ||= setTimeout(() => this.#abandon('Outdated.'), GRACE);
    this.#next();
    return run;
  }

  #next() {
    if (!this.#waiting || this.#running) return;
    if (!this.#worker) this.#start();
    if (!this.#ready) return;
    const { run, mode } = this.#waiting;
    [this.#running, this.#waiting] = [run, undefined];
    this.#worker?.postMessage({ code: run.code, mode });
    const message = `Stopped after ${SECONDS} seconds: the program may never end. The command line has no such limit.`;
    this.#timer = setTimeout(() => this.#abandon(message), SECONDS * 1000);
  }

  async #start() {
    const worker = (this.#worker = new Worker(new URL('worker.js', import.meta.url), { type: 'module' }));
    worker.onerror = () => this.#abandon('The stage could not be started.');
    worker.onmessage = ({ data }) => {
      switch (data.kind) {
        case 'ready':
          [this.#ready, this.loaded, this.modes] = [true, true, data.modes];
          this.#next();
          return this.#changed();
        case 'reports':
          this.#running?.reports.push(...data.reports);
          return this.#changed();
        case 'done':
          return this.#finish();
        case 'crash':
          return this.#abandon(data.message);
      }
    };
    try {
      this.#module ??= download(this.stage, (fraction) => (this.progress.value = fraction));
      worker.postMessage({ module: await this.#module });
    } catch (error) {
      this.#module = undefined; // the next key tries again
      if (worker === this.#worker) this.#abandon(`The stage could not be loaded: ${/** @type {Error} */ (error).message}.`);
    }
  }

  /** Ends the worker, and the run that it has or was started for. @param {string} message */
  #abandon(message) {
    if (this.#worker) this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker?.terminate();
    [this.#worker, this.#ready] = [undefined, false];
    if (!this.#running) [this.#running, this.#waiting] = [this.#waiting?.run, undefined];
    this.#running?.reports.push({ kind: 'error', message });
    this.#finish();
  }

  #finish() {
    clearTimeout(this.#timer);
    clearTimeout(this.#outdated);
    if (this.#running) this.#running.done = true;
    [this.#running, this.#outdated] = [undefined, 0];
    this.#next();
    this.#changed();
  }
}
