// What a page of the book does with a script. It can be read without.

import { reveal } from './playground/dom.js';
import { offerSearch } from './search.js';

offerSearch();

const contents = document.getElementById('page-contents');
const links = [...document.querySelectorAll('#page-contents .sections a')];
const headings = links.map((link) => document.getElementById(decodeURIComponent(link.getAttribute('href')?.slice(1) ?? '')));
if (contents) {
  for (const part of [links.at(-1), contents.querySelector('[aria-current="page"]')]) reveal(contents, part ?? null);
}

/** Marks the section that is being read. */
function follow() {
  const current = headings.findLastIndex((heading) => heading && heading.getBoundingClientRect().top < innerHeight / 3);
  for (const [i, link] of links.entries()) link.ariaCurrent = i === current ? 'location' : null;
}
addEventListener('scroll', follow, { passive: true });
follow();

// Back finds the answers as they were left.
const folds = [...document.querySelectorAll('details')];
for (const i of history.state?.unfolded ?? []) folds[i]?.setAttribute('open', '');
const remember = () => history.replaceState({ unfolded: folds.flatMap((details, i) => (details.open ? i : [])) }, '');
for (const event of ['toggle', 'hashchange']) addEventListener(event, remember, { capture: true });
