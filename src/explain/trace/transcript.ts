import type { Span } from '../../diagnostics/span';
import type { HeapGraph } from '../boxes';

/** One thing that a run showed, after so many steps of its recording. */
export type Entry = Shown & { readonly steps: number };

type Shown =
  | { readonly kind: 'output'; readonly text: string }
  | { readonly kind: 'picture'; readonly svg: string }
  | {
      readonly kind: 'value';
      readonly text: string;
      readonly type: string;
      readonly span: Span;
      readonly diagram: HeapGraph | undefined;
    };

/** How many characters of each kind of entry are kept, and what is said of the rest. */
const BUDGETS = {
  output: { size: 20_000, notice: 'The rest of the output is left out.' },
  picture: { size: 8_000_000, notice: 'The later pictures are left out.' },
} as const;

/** What a run printed, painted and gave, in order. */
export class Transcript {
  readonly entries: Entry[] = [];
  private readonly used = { output: 0, picture: 0 };
  private readonly decoder = new TextDecoder();

  constructor(private readonly stepsSoFar: () => number) {}

  add(shown: Shown): void {
    this.entries.push({ ...shown, steps: this.stepsSoFar() });
  }

  print(bytes: Uint8Array): void {
    const room = BUDGETS.output.size - this.used.output;
    if (room < 0) return;
    const text = this.decoder.decode(bytes, { stream: true });
    const last = this.entries.at(-1);
    const goesOn = last?.kind === 'output' && last.steps === this.stepsSoFar();
    const earlier = goesOn && this.entries.pop() ? last.text : '';
    this.add({ kind: 'output', text: earlier + text.slice(0, room) });
    this.fits('output', text.length);
  }

  paint(svg: string): void {
    const hasRoom = this.used.picture <= BUDGETS.picture.size;
    if (hasRoom && this.fits('picture', svg.length)) this.add({ kind: 'picture', svg });
  }

  private fits(kind: keyof typeof BUDGETS, size: number): boolean {
    const fits = (this.used[kind] += size) <= BUDGETS[kind].size;
    if (!fits) this.add({ kind: 'output', text: `… ${BUDGETS[kind].notice}` });
    return fits;
  }
}
