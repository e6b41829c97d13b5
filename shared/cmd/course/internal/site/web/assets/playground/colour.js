// Colouring a program as it is typed, before any stage has seen it.

/** @typedef {[type: string, text: string]} Piece */

const outside = /\(\*|"(?:\\.|[^"\\])*"?|\d[\p{L}\p{N}_]*|[\p{L}_][\p{L}\p{M}\p{N}_']*/gu;
const inComment = /\(\*|\*\)/g;

/** Cuts each line into pieces. Comments nest, and span lines. @param {string[]} lines @param {Set<string>} keywords */
export function colour(lines, keywords) {
  let depth = 0;
  return lines.map((line) => {
    /** @type {Piece[]} */
    const pieces = [];
    const add = (/** @type {string} */ type, /** @type {string} */ text) => {
      const last = pieces.at(-1);
      if (last?.[0] === type) last[1] += text;
      else if (text) pieces.push([type, text]);
    };
    for (let at = 0; at < line.length;) {
      const pattern = depth > 0 ? inComment : outside;
      pattern.lastIndex = at;
      const { 0: word, index } = pattern.exec(line) ?? { 0: '', index: line.length };
      add(depth > 0 ? 'comment' : '', line.slice(at, index));
      add(depth > 0 || word === '(*' ? 'comment' : word[0] === '"' ? 'string' : /^\d/.test(word) ? 'number' : keywords.has(word) ? 'keyword' : '', word);
      depth += word === '(*' ? 1 : word === '*)' ? -1 : 0;
      at = index + word.length;
    }
    return pieces;
  });
}
