// The book's search. Its index is one file of the site, fetched when the box is first opened.

import { el, fill } from './playground/dom.js';

/** @typedef {{chapter: string, heading: string, href: string, text: string}} Passage As book/search.go writes it. */

const MOST = 30;

/** Characters of a passage that are shown. */
const EXCERPT = 170;

const top = new URL('..', import.meta.url);
const box = el('input', { type: 'search', 'aria-label': 'Search the book', placeholder: 'Search the book', spellcheck: 'false', autocapitalize: 'off' });
const status = el('p', { role: 'status' });
const list = el('ol');
const dialog = el('dialog', { class: 'search', 'aria-label': 'Search' }, el('form', { method: 'dialog' }, box, el('button', '', 'Close')), status, list);

/** @type {Promise<Passage[]> | undefined} */
let index;

export function offerSearch() {
  const button = el('button', { class: 'find', 'aria-keyshortcuts': '/' }, 'Search', el('kbd', { 'aria-hidden': 'true' }, '/'));
  document.querySelector('.masthead nav')?.prepend(button);
  document.body.append(dialog);
  button.onclick = () => {
    dialog.showModal();
    box.select();
    search();
  };
  addEventListener('keydown', (event) => {
    if (event.key !== '/' || dialog.open || event.metaKey || event.ctrlKey !== event.altKey) return; // both are AltGr
    event.preventDefault();
    button.click();
  });
  box.oninput = search;
  dialog.onclick = ({ target }) => (target === dialog || (target instanceof Element && target.closest('a'))) && dialog.close();
  dialog.onkeydown = (event) => {
    const stops = [box, ...list.querySelectorAll('a')];
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.isComposing) return;
    if (by) stops[stops.findIndex((stop) => stop === event.target) + by]?.focus();
    else if (event.key === 'Enter' && event.target === box) search().then(() => dialog.open && list.querySelector('a')?.click());
    else if (event.key === 'Escape') dialog.close();
    else return;
    event.preventDefault();
  };
}

async function search() {
  /** @type {Passage[]} */
  let passages;
  if (!index) status.textContent = 'Loading…';
  try {
    passages = await (index ??= fetch(new URL('search.json', top)).then((response) => response.json()));
  } catch {
    index = undefined; // the next key tries again
    status.textContent = 'The index could not be loaded.';
    return;
  }
  const words = box.value.split(/\s+|(?<=\p{L})-(?=\p{L})/u).filter(Boolean).map(pattern);
  const phrase = new RegExp(pattern(box.value.trim()), 'gi');
  const patterns = words.map((word) => new RegExp(word, 'gi'));
  const found = passages.map((passage) => ({ passage, score: score(passage, patterns, phrase) })).filter(({ score }) => score > 0).sort((a, b) => b.score - a.score);
  const any = new RegExp(`(${words.join('|')})`, 'i');
  fill(list, ...found.slice(0, MOST).map(({ passage }) => result(passage, phrase, any)));
  const count = found.length > MOST ? `The best ${MOST} of ${found.length} sections.` : found.length === 1 ? '1 section.' : `${found.length} sections.`;
  status.textContent = words.length === 0 ? '' : found.length === 0 ? 'No section has all of those words.' : count;
}

/** A word may be the start of a longer one, and a hyphen may be a space. The book's quotation marks are curled. @param {string} text */
const pattern = (text) => (/^\w/.test(text) ? '\\b' : '') + text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replace(/['’]/g, "['’]").replace(/["“”]/g, '["“”]')
  .replace(/(?<=\p{L})[ -](?=\p{L})/gu, '[ -]');

/** A passage must have every word. One in its heading counts for most, and one in the syllabus, which only names it, for least. @param {Passage} passage @param {RegExp[]} words @param {RegExp} phrase */
function score({ chapter, heading, href, text }, words, phrase) {
  const weigh = (/** @type {RegExp} */ word) =>
    ((heading || chapter).match(word) ? 10 : 0) + Math.log2(1 + (text.match(word)?.length ?? 0)) / (href.startsWith('COURSE.html') ? 4 : 1);
  const weights = words.map(weigh);
  return words.length === 0 || weights.includes(0) ? 0 : weights.reduce((a, b) => a + b) + 2 * weigh(phrase);
}

/** @param {string} text @param {number} at */
const startOfWord = (text, at) => Math.max(text.lastIndexOf(' ', at), text.lastIndexOf('\n', at)) + 1;

/** @param {Passage} passage @param {RegExp} phrase @param {RegExp} any of the words, as a group. */
function result({ chapter, heading, href, text }, phrase, any) {
  const hit = [text.search(phrase), text.search(any), 0].find((at) => at >= 0) ?? 0;
  const from = hit < 50 ? 0 : startOfWord(text, hit - 40);
  const excerpt = `${from > 0 ? '…' : ''}${text.slice(from, from + EXCERPT).toWellFormed().replace(/(?<![.:?])\n/g, ' · ')}${from + EXCERPT < text.length ? '…' : ''}`;
  // A browser that knows text fragments marks these words, and unfolds an answer that holds them.
  const words = text.slice(startOfWord(text, hit)).split('\n')[0].split(' ', 5).join(' ');
  const exactly = (heading || chapter).search(phrase) < 0 ? `${heading ? '' : '#'}:~:text=${encodeURIComponent(words).replaceAll('-', '%2D')}` : '';
  return el('li', '', el('a', { href: new URL(href, top).href + exactly },
    el('b', '', heading || chapter), ' ', heading !== '' && el('small', '', chapter),
    el('span', '', ...excerpt.split(any).map((part, i) => (i % 2 ? el('mark', '', part) : part)))));
}
