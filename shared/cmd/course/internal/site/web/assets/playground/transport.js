// Back, Next and a slider, for a view that goes through steps. A view keeps one across its drawings, so that it keeps the focus.

import { el } from './dom.js';

export class Transport {
  #back = el('button', { class: 'button', id: 'back', 'aria-keyshortcuts': 'ArrowLeft' }, el('span', { 'aria-hidden': 'true' }, '← '), 'Back');
  #next = el('button', { class: 'button main', id: 'next', 'aria-keyshortcuts': 'ArrowRight' }, 'Next', el('span', { 'aria-hidden': 'true' }, ' →'));
  #slider = el('input', { type: 'range', id: 'slider', min: '0', 'aria-label': 'Step' });
  #counter = el('span', 'counter');
  #at = 0;
  #last = 0;
  element = el('div', 'transport', this.#back, this.#next, this.#slider, this.#counter);

  /** @param {(to: number) => void} go is given a step from 0 to the last, and calls show. */
  constructor(go) {
    const move = (/** @type {number} */ by) => go(Math.max(0, Math.min(this.#at + by, this.#last)));
    this.#back.onclick = () => move(-1);
    this.#next.onclick = () => move(1);
    this.#slider.oninput = () => go(this.#slider.valueAsNumber);
    // The arrow keys step wherever they mean nothing else. A presenter's clicker sends Page Up and Page Down.
    addEventListener('keydown', (event) => {
      const by = { ArrowLeft: -1, ArrowRight: 1, PageUp: -1, PageDown: 1 }[event.key];
      const taken = event.target instanceof HTMLTextAreaElement;
      if (!by || !this.element.isConnected || taken || event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      move(by);
    });
  }

  /** @param {number} at @param {number} last */
  show(at, last) {
    [this.#at, this.#last] = [at, last];
    this.#slider.max = String(last);
    this.#slider.value = String(at);
    this.#slider.setAttribute('aria-valuetext', (this.#counter.textContent = `${at} of ${last}`));
    this.#back.setAttribute('aria-disabled', String(at === 0));
    this.#next.setAttribute('aria-disabled', String(at === last));
  }
}
