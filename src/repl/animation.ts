import type { Key, Keyboard } from './editor/keyboard';
import type { Screen } from './editor/screen';
import type { Room } from './value-layout';

const OTHER_SCREEN = { enter: '\x1b[?1049h\x1b[?25l', leave: '\x1b[?25h\x1b[?1049l' };
const FRAME_MILLISECONDS = 600;
const QUIT_KEYS = new Set(['q', 'escape', 'ctrl-c', 'ctrl-d']);

const MOVES: Readonly<Partial<Record<string, number>>> = {
  right: 1,
  down: 1,
  enter: 1,
  n: 1,
  left: -1,
  up: -1,
  backspace: -1,
  p: -1,
  pagedown: 10,
  pageup: -10,
  end: Infinity,
  home: -Infinity,
};

export interface Film {
  readonly count: number;
  readonly draw: (index: number, room: Room) => string;
  /** Where stepping over a call, and out of one, leads from a picture. */
  readonly over: (index: number) => number;
  readonly out: (index: number) => number;
}

/** Plays pictures on the terminal's other screen, so that the session's own is there afterwards. */
export function animate(
  keyboard: Keyboard,
  screen: Screen,
  { count, draw, over, out }: Film,
): Promise<void> {
  const play = async (): Promise<void> => {
    let index = 0;
    let isPlaying = true;
    for (;;) {
      const isLast = index === count - 1;
      isPlaying &&= !isLast;
      const help = `← → step   o over   u out   space ${isPlaying ? 'pause' : 'play'}   home end   q quit`;
      const picture = draw(index, { columns: screen.columns, lines: screen.height - 2 });
      const lines = [...picture.split('\n'), '', help.slice(0, screen.columns - 1)];
      screen.print(`\x1b[H${lines.join('\x1b[K\r\n')}\x1b[J`);

      const key = await keyboard.next(isPlaying ? FRAME_MILLISECONDS : undefined);
      const name = key && nameOf(key);
      if (key?.kind === 'closed' || QUIT_KEYS.has(name ?? '') || (name === 'enter' && isLast))
        return;
      const jump = name === 'o' ? over : name === 'u' ? out : undefined;
      const move = jump ? jump(index) - index : name === undefined ? 1 : (MOVES[name] ?? 0);
      if (name === ' ') [isPlaying, index] = [!isPlaying, isLast ? 0 : index];
      else if (key && move !== 0) isPlaying = false;
      index = Math.max(0, Math.min(count - 1, index + move));
    }
  };
  return keyboard.whileRaw(play, OTHER_SCREEN);
}

function nameOf(key: Key): string {
  return key.kind === 'text' ? key.text : key.kind === 'command' ? key.name : key.kind;
}
