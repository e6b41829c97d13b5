// A stage at work: loaded when first used, run in a worker, and started afresh when a program outstays its time.

import { el } from './dom.js';
import { download } from './download.js';
import { SECONDS } from './limits.js';

/** @import {Job, Language, Listing, Run} from './types.js' */
/** @typedef {{job: Job, run: Run, finished?: (run: Run) => void}} Task */

/** Milliseconds for which an outdated run may go on, since a new worker takes about as long. */
const GRACE = 150;

export class Runner {
  /** Empty until the stage has loaded. @type {Language} */
  language = { modes: [], forms: [], keywords: [] };
  /** How much of the stage has arrived, while it is loading. */
  progress = el('progress', { 'aria-label': 'Loading', value: '0' });
  loaded = false;

  /** @type {Promise<WebAssembly.Module> | undefined} */ #module;
  /** @type {Worker | undefined} */ #worker;
  /** The worker has started, and can be given a program. */ #ready = false;
  /** @type {Task | undefined} */ #waiting;
  /** @type {Task | undefined} */ #running;
  #timer = 0;
  #outdated = 0;
  #changed;

  /** @param {Listing} stage @param {() => void} changed is called when the stage has loaded, and when a run has news. */
  constructor(stage, changed) {
    this.stage = stage;
    this.#changed = changed;
  }

  /** Starts on a program, in place of any other. The run fills in as the stage reports. @param {Job} job @param {Task['finished']} [finished] */
  run(job, finished) {
    /** @type {Run} */
    const run = { stage: this.stage, code: job.code, flags: [], stepping: job.stepping, reports: [], done: false };
    this.#waiting = { job, run, finished };
    if (this.#running) this.#outdated ||= setTimeout(() => this.#abandon('Outdated.'), GRACE);
    this.#next();
    return run;
  }

  /** Sees whether the stage accepts a program. It never settles if another program comes before this one's turn. @param {string} code @returns {Promise<Run>} */
  check(code) {
    return new Promise((resolve) => this.run({ code, checking: true }, resolve));
  }

  #next() {
    if (!this.#waiting || this.#running) return;
    if (!this.#worker) this.#start();
    if (!this.#ready) return;
    [this.#running, this.#waiting] = [this.#waiting, undefined];
    const { job, run } = this.#running;
    const asked = (job.switches ?? []).flatMap((one) => (one.startsWith(`${this.stage.name}.`) ? one.slice(this.stage.name.length + 1) : []));
    run.flags = asked.filter((one) => this.language.modes.some(({ flag }) => flag === one.split('=')[0]));
    this.#worker?.postMessage({ job, flags: run.flags, interprets: !this.stage.compiles });
    const message = `Stopped after ${SECONDS} seconds: the program may never end. The command line has no such limit.`;
    this.#timer = setTimeout(() => this.#abandon(message), SECONDS * 1000);
  }

  async #start() {
    const worker = (this.#worker = new Worker(new URL('worker.js', import.meta.url), { type: 'module' }));
    worker.onerror = () => this.#abandon('The stage could not be started.');
    worker.onmessage = ({ data }) => {
      switch (data.kind) {
        case 'ready':
          [this.#ready, this.loaded, this.language] = [true, true, data.language];
          this.#next();
          return this.#changed();
        case 'reports':
          this.#running?.run.reports.push(...data.reports);
          return this.#changed();
        case 'done':
          return this.#finish();
        case 'crash':
          return this.#abandon(data.message);
      }
    };
    try {
      this.#module ??= download(this.stage, (fraction) => (this.progress.value = fraction));
      worker.postMessage({ module: await this.#module, language: this.loaded ? this.language : undefined });
    } catch (error) {
      this.#module = undefined; // the next run tries again
      if (worker === this.#worker) this.#abandon(`The stage could not be loaded: ${/** @type {Error} */ (error).message}.`);
    }
  }

  /** Ends the worker, and the run that it has or was started for. @param {string} message */
  #abandon(message) {
    if (this.#worker) this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker?.terminate();
    [this.#worker, this.#ready] = [undefined, false];
    if (!this.#running) [this.#running, this.#waiting] = [this.#waiting, undefined];
    this.#running?.run.reports.push({ kind: 'error', message });
    this.#finish();
  }

  #finish() {
    clearTimeout(this.#timer);
    clearTimeout(this.#outdated);
    if (this.#running) this.#running.run.done = true;
    this.#running?.finished?.(this.#running.run);
    [this.#running, this.#outdated] = [undefined, 0];
    this.#next();
    this.#changed();
  }
}
