/* global document, matchMedia, setInterval, clearInterval */
// The behaviour of the lecture page. Its content is all in the HTML that page.ts writes.

const STEP_MILLISECONDS = 900;
const ZOOM_FACTOR = 1.125;
const NOT_IN_OVERVIEW = ['core', 'simplify', 'specialise'];

const byId = (id) => document.getElementById(id);

/** Every element that came from the source says from which part, in `data-start` and `data-end`. */
function rangeOf(element) {
  return { start: Number(element.dataset.start), end: Number(element.dataset.end) };
}

/** Scrolls a panel, and only the panel, until one of its elements is in sight. */
function reveal(element) {
  const panel = element.closest('.content');
  const inner = element.getBoundingClientRect();
  const outer = panel.getBoundingClientRect();
  const isAbove = inner.top < outer.top;
  const isBelow = inner.top > outer.top + outer.height * 0.7;
  const isAside =
    inner.left > outer.right - inner.height || inner.right < outer.left + inner.height;
  panel.scrollBy({
    top: isAbove || isBelow ? inner.top - outer.top - outer.height * 0.3 : 0,
    left: isAside ? inner.left - outer.left - outer.width / 2 : 0,
  });
}

/** Lights up, in every panel, what came from the expression that is pointed at. */
class Spotlight {
  #pointed = null;
  #isHeld = false;

  point(target) {
    const element = target.closest('[data-start]');
    if (this.#isHeld || element === this.#pointed) return;
    this.#pointed = element;
    this.refresh();
  }

  /** Holds an expression while the pointer goes elsewhere. A second click lets go. */
  click(target) {
    const element = target.closest('[data-start]');
    const holds = element !== null && !(this.#isHeld && element === this.#pointed);
    this.#isHeld = false;
    this.point(target);
    this.#isHeld = holds;
  }

  release() {
    this.click(document.body);
  }

  refresh() {
    const chosen = this.#pointed ? rangeOf(this.#pointed) : { start: 0, end: -1 };
    for (const panel of document.querySelectorAll('.content')) {
      for (const element of panel.querySelectorAll('[data-start]')) {
        const { start, end } = rangeOf(element);
        element.classList.toggle('lit', chosen.start <= start && end <= chosen.end);
      }
      const first = panel.querySelector('.lit');
      if (first && !panel.contains(this.#pointed)) reveal(first);
    }
  }
}

/** Plays the recorded steps of the call stack. */
class Player {
  #recording = JSON.parse(byId('recording').textContent);
  #frames = [...byId('frames').content.children];
  #index = 0;
  #timer = null;

  get #last() {
    return this.#recording.steps.length - 1;
  }

  seek(index) {
    this.#pause();
    this.#show(index);
  }

  step(count) {
    this.seek(this.#index + count);
  }

  toggle() {
    if (this.#timer !== null || this.#last < 0) {
      this.#pause();
      return;
    }
    this.#show(this.#index === this.#last ? 0 : this.#index + 1);
    byId('play').textContent = 'Pause';
    this.#timer = setInterval(() => {
      this.#show(this.#index + 1);
      if (this.#index === this.#last) this.#pause();
    }, STEP_MILLISECONDS);
  }

  #pause() {
    clearInterval(this.#timer);
    this.#timer = null;
    byId('play').textContent = 'Play';
  }

  #show(index) {
    const { steps, callers } = this.#recording;
    if (steps.length === 0) return;
    this.#index = Math.max(0, Math.min(index, this.#last));
    const { kind, top, mark, sentence } = steps[this.#index];
    const stack = [];
    for (let number = top; number >= 0; number = callers[number]) {
      const frame = this.#frames[number];
      frame.className = number === top ? kind : 'waiting';
      frame.querySelector('b').textContent = number === top ? mark : '';
      stack.push(frame);
    }
    byId('calls').replaceChildren(...stack);
    byId('calls').scrollTop = 0;
    byId('narration').textContent = sentence;
    byId('position').value = String(this.#index + 1);
    byId('count').textContent = `${this.#index + 1} / ${steps.length}`;
  }
}

function showView(name) {
  document.querySelector('main').dataset.view = name;
  for (const section of document.querySelectorAll('section')) {
    const isShown =
      name === 'overview' ? !NOT_IN_OVERVIEW.includes(section.id) : section.id === name;
    section.hidden = !isShown && section.id !== 'source';
  }
  for (const tab of document.querySelectorAll('nav button')) {
    tab.setAttribute('aria-pressed', String(tab.dataset.view === name));
  }
}

function zoom(factor) {
  const { style } = document.documentElement;
  style.setProperty('--zoom', String(Number(style.getPropertyValue('--zoom') || 1) * factor));
}

function toggleTheme() {
  const { dataset } = document.documentElement;
  dataset.theme = dataset.theme === 'dark' ? 'light' : 'dark';
}

function start() {
  const spotlight = new Spotlight();
  const player = new Player();
  const keys = new Map([
    ['Home', () => player.seek(0)],
    ['End', () => player.seek(Infinity)],
    ['Escape', () => spotlight.release()],
  ]);
  const bind = (button, names, action) => {
    button.addEventListener('click', action);
    for (const name of names) keys.set(name, action);
  };

  // A presenter's remote control sends Page Up and Page Down.
  bind(byId('back'), ['ArrowLeft', 'PageUp'], () => player.step(-1));
  bind(byId('forward'), ['ArrowRight', 'PageDown'], () => player.step(1));
  bind(byId('play'), [' '], () => player.toggle());
  bind(byId('smaller'), ['-'], () => zoom(1 / ZOOM_FACTOR));
  bind(byId('larger'), ['+', '='], () => zoom(ZOOM_FACTOR));
  bind(byId('theme'), ['t'], toggleTheme);
  document.querySelectorAll('nav button').forEach((tab) => {
    bind(tab, [tab.querySelector('kbd').textContent], () => {
      showView(tab.dataset.view);
      spotlight.refresh();
    });
  });
  byId('position').addEventListener('input', ({ target }) => player.seek(Number(target.value) - 1));

  document.addEventListener('keydown', (event) => {
    const action = keys.get(event.key);
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  });
  const main = document.querySelector('main');
  main.addEventListener('pointerover', ({ target }) => spotlight.point(target));
  main.addEventListener('pointerleave', () => spotlight.point(document.body));
  main.addEventListener('click', ({ target }) => {
    if (!target.closest('#controls')) spotlight.click(target);
  });

  if (matchMedia('(prefers-color-scheme: dark)').matches) toggleTheme();
  showView('overview');
  player.seek(0);
}

start();
