// The address bar holds the whole state: #steps=2,3&view=timing&code=PERCENT-ENCODED.

/** @import {State} from './types.js' */

/** Tolerates a link that was typed or mangled: a "%" or a "&" that starts nothing stands for itself. @param {string} hash */
export function readLink(hash) {
  /** @type {Map<string, string>} */
  const fields = new Map();
  for (const field of hash.slice(1).split(/&(?=(?:steps|view|stage|mode|at|runtime|input|code)=)/)) {
    const [name, ...value] = field.split('=');
    fields.set(name, value.join('=').replace(/(%[0-9a-f]{2})+/gi, decode));
  }
  return fields;
}

/** @param {string} escapes */
const decode = (escapes) => new TextDecoder().decode(Uint8Array.from(escapes.slice(1).split('%'), (hex) => parseInt(hex, 16)));

/** Escapes brackets too, which would end a link in Markdown. @param {string} text */
const encode = (text) => encodeURIComponent(text.toWellFormed()).replace(/[!'()*]/g, (c) => `%${c.charCodeAt(0).toString(16).toUpperCase()}`);

let again = 0;

/** A new address costs the browser more than a run does, so while one is typing it waits for a pause. @param {State} state */
export function writeLink({ steps, view, stage, mode, at, runtime, input, code }, typing = false) {
  const options = Object.entries({ view, stage, mode, at, runtime: Number(runtime), input }).filter(([, value]) => value);
  const hash = `#steps=${steps.map(encode).join(',')}${options.map(([name, value]) => `&${name}=${encode(String(value))}`).join('')}&code=${encode(code)}`;
  clearTimeout(again);
  const write = () => {
    try {
      history.replaceState(null, '', hash);
    } catch {
      // Browsers refuse a burst of changes, some by throwing and some in silence.
    }
    if (location.hash !== hash) again = setTimeout(write, 1000);
  };
  if (typing) again = setTimeout(write, 150);
  else write();
}
