// Light or dark: the system's choice, until the reader makes one. A projector often needs the other.

const root = document.documentElement;
const system = matchMedia('(prefers-color-scheme: dark)');
const button = Object.assign(document.createElement('button'), { className: 'theme', textContent: '◐', title: 'Dark theme' });

const isDark = () => (root.dataset.theme ? root.dataset.theme === 'dark' : system.matches);
const showState = () => button.setAttribute('aria-pressed', String(isDark()));

/** @param {(storage: Storage) => void} use is skipped where the browser refuses storage. */
function withStorage(use) {
  try {
    use(localStorage);
  } catch {
    // The choice then lasts for this page only.
  }
}

withStorage((storage) => {
  root.dataset.theme = storage.getItem('vareffect-theme') ?? '';
});
button.addEventListener('click', () => {
  const dark = !isDark();
  const theme = dark === system.matches ? '' : dark ? 'dark' : 'light';
  root.dataset.theme = theme;
  withStorage((storage) => storage.setItem('vareffect-theme', theme));
  showState();
});
system.addEventListener('change', showState);
showState();
button.setAttribute('aria-label', button.title);
document.querySelector('.masthead')?.append(button);
