// The editor's keys: Enter keeps the indentation, and Tab changes it.

const STEP = '  ';

/** A line that ends so has more to come, further in. */
const opens = /(?:[=([]|=>|\b(?:then|else|do))\s*$/;

/** @param {HTMLTextAreaElement} area */
export function indentIn(area) {
  // Tab is the editor's only after a click or an edit, and until Escape, so that a keyboard can always pass through.
  const takeTab = (/** @type {boolean} */ taken) => () => area.classList.toggle('takes-tab', taken);
  area.addEventListener('click', takeTab(true));
  area.addEventListener('input', takeTab(true));
  area.addEventListener('blur', takeTab(false));
  area.addEventListener('keydown', (event) => {
    if (event.isComposing || event.altKey || event.ctrlKey || event.metaKey) return;
    const { value, selectionStart: start, selectionEnd: end } = area;
    const lineStart = value.slice(0, start).lastIndexOf('\n') + 1;
    const before = value.slice(lineStart, start);
    const margin = /^[ \t]*/.exec(before)?.[0] ?? '';
    if (event.key === 'Escape') return void takeTab(false)();
    if (event.key === 'Enter') replace(area, start, end, `\n${margin}${opens.test(before) ? STEP : ''}`);
    else if (event.key === 'Backspace' && start === end && before === margin && margin.endsWith(STEP)) replace(area, start - STEP.length, end, '');
    else if (event.key !== 'Tab' || !area.matches('.takes-tab')) return;
    else if (start === end && !event.shiftKey) replace(area, start, end, STEP);
    else shift(area, lineStart, event.shiftKey);
    event.preventDefault();
  });
}

/** Moves the selected lines, and keeps them selected. @param {HTMLTextAreaElement} area @param {number} from @param {boolean} outward */
function shift(area, from, outward) {
  const { value, selectionStart: start, selectionEnd: end } = area;
  const to = `${value}\n`.indexOf('\n', Math.max(start, end - 1));
  const old = value.slice(from, to);
  const moved = outward ? old.replace(/^( {1,2}|\t)/gm, '') : old.replace(/^(?=.)/gm, STEP);
  if (moved === old) return;
  replace(area, from, to, moved);
  const last = Math.max(from, end + moved.length - old.length);
  area.setSelectionRange(start === end ? last : from, last);
}

/** Edits as typing does, so that it can be undone. @param {HTMLTextAreaElement} area @param {number} from @param {number} to @param {string} text */
function replace(area, from, to, text) {
  area.setSelectionRange(from, to);
  document.execCommand(text ? 'insertText' : 'delete', false, text);
}
