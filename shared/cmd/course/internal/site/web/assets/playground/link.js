// The address bar holds the whole state: #steps=2,3&view=timing&code=PERCENT-ENCODED.

/** @import {State} from './types.js' */

/** Milliseconds between addresses while one is typing. A new one costs the browser more than a run does. */
const INTERVAL = 300;

/** The address that the state has. The browser's may lag behind it. */
let latest = '';
let timer = 0;

// A reload takes the browser's address before the page hears of it, so the latest is handed on.
try {
  const [arrival] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType('navigation'));
  const left = sessionStorage.getItem('vareffect-link');
  sessionStorage.removeItem('vareffect-link');
  if (left && arrival?.type === 'reload') history.replaceState(null, '', left);
  addEventListener('pagehide', () => sessionStorage.setItem('vareffect-link', latest));
} catch {
  // Without storage, a reload loses an interval's typing.
}
addEventListener('focusout', () => timer && write());

/** Tolerates a link that was typed or mangled: a "%" or a "&" that starts nothing stands for itself. @param {string} hash */
export function readLink(hash) {
  /** @type {Map<string, string>} */
  const fields = new Map();
  for (const field of hash.slice(1).split(/&(?=(?:steps|view|stage|mode|at|runtime|graph|file|input|code)=)/)) {
    const [name, ...value] = field.split('=');
    fields.set(name, value.join('=').replace(/(%[0-9a-f]{2})+/gi, decode));
  }
  return fields;
}

/** @param {string} escapes */
const decode = (escapes) => new TextDecoder().decode(Uint8Array.from(escapes.slice(1).split('%'), (hex) => parseInt(hex, 16)));

/** Escapes brackets too, which would end a link in Markdown. @param {string} text */
const encode = (text) => encodeURIComponent(text.toWellFormed()).replace(/[!'()*]/g, (c) => `%${c.charCodeAt(0).toString(16).toUpperCase()}`);

/** @param {State} state */
export function writeLink({ steps, view, stage, switches, at, runtime, graph, file, input, code }, typing = false) {
  const mode = switches.map((one) => (steps.length > 1 ? one : one.slice(steps[0].length + 1))).join();
  const options = Object.entries({ view, stage, mode, at, runtime: Number(runtime), graph, file, input }).filter(([, value]) => value);
  latest = `#steps=${steps.map(encode).join(',')}${options.map(([name, value]) => `&${name}=${encode(String(value))}`).join('')}&code=${encode(code)}`;
  if (typing) timer ||= setTimeout(write, INTERVAL);
  else write();
}

function write() {
  clearTimeout(timer);
  try {
    history.replaceState(null, '', latest);
  } catch {
    // Browsers refuse a burst of changes, some by throwing and some in silence.
  }
  timer = location.hash === latest ? 0 : setTimeout(write, 1000);
}
