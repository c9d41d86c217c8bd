/**
 * Leaves out of IR and assembly what is the same in every function, so that the user's code stands
 * out: the runtime's declarations, unused registers of the calling convention, and the bodies of
 * blocks that only call the runtime in a rare case.
 */
import type { PrintedLine, Span } from '../diagnostics/span';
import { libraryEntryName } from '../emit/declarations';
import type { ListedBlock, ListedFunction, ListedLine, Listing } from '../emit/listing';
import { NATIVE, slowPath, STUB } from '../emit/runtime';
import type { Writer } from '../emit/writer';

export type Format = 'ir' | 'assembly';

/** What a rare block is for, by the start of the name of what it calls. */
const RARE_CALLS: readonly (readonly [string, string])[] = [
  [NATIVE.sideExit.name, 'a guess was wrong: go on in unoptimised code'],
  [NATIVE.poll.name, 'stack overflow or Ctrl-C'],
  [STUB.refill.name, 'collect garbage'],
  [STUB.remember.name, 'tell the collector of the change'],
  [STUB.boxFloat.name, 'put a huge or tiny float in the heap'],
  [STUB.storeFloat.name, 'put a huge or tiny float in the heap'],
  [STUB.holdWords.name, 'tag the floats of a vector'],
  [STUB.tryFloats.name, 'see whether a vector holds only floats'],
  [slowPath('', []).name, 'big or mixed numbers'],
  [libraryEntryName('%wrong-argument-count'), 'error: wrong number of arguments'],
  [libraryEntryName('%wrong-type'), 'error: wrong type'],
  [libraryEntryName('%bad-index'), 'error: index out of range'],
  [libraryEntryName('%not-a-procedure'), 'error: not a procedure'],
  [libraryEntryName('%undefined'), 'error: not defined yet'],
];

/** The parameters that every entry has, whether it needs them or not. */
const CONVENTIONAL = ['closure', 'count', ''];

/** One paragraph for the user's globals, if there are any, and one for each function. */
export function withoutBoilerplate(listing: Listing, format: Format, out: Writer): PrintedLine[][] {
  const slots = out.imports.filter(
    ({ need }) => need.kind === 'slot' && need.global.origin === 'user',
  );
  const globals = listing.globals.filter(({ name }) => slots.some((slot) => slot.name === name));
  const trimmer = new Trimmer(listing, format, (site) => out.places[site - 1]?.site?.span);
  return [
    ...(globals.length > 0 ? [globals.map(({ text }) => ({ text }))] : []),
    ...listing.functions.map((listed) => trimmer.function(listed)),
  ];
}

class Trimmer {
  private readonly own: ReadonlySet<string>;

  constructor(
    { functions }: Listing,
    private readonly format: Format,
    private readonly spanOf: (site: number) => Span | undefined,
  ) {
    this.own = new Set(functions.map(({ name }) => name));
  }

  function({ heading, blocks, ending }: ListedFunction): PrintedLine[] {
    return [
      ...heading.map(({ text, plain }) => {
        const kept = plain?.values.filter(
          ({ name, isUsed }) => isUsed || !CONVENTIONAL.includes(name),
        );
        return { text: plain ? `${plain.start}(${joined(kept)}) {` : text };
      }),
      ...blocks.flatMap((block, index) => (index > 0 && this.folded(block)) || this.block(block)),
      ...ending.map(({ text }) => ({ text })),
    ];
  }

  private block({ label, lines }: ListedBlock): PrintedLine[] {
    const instructions = lines.map((line) => ({
      text: shortened(line),
      span: this.spanOf(line.site),
    }));
    return label === '' ? instructions : [{ text: label }, ...instructions];
  }

  /** One line in place of a block, if it is one of the known rare ones. */
  private folded({ name, label, lines }: ListedBlock): PrintedLine | undefined {
    const calls = lines.filter(({ callee }) => callee !== '');
    const [call] = calls;
    const [, purpose] = RARE_CALLS.find(([start]) => call?.callee.startsWith(start)) ?? [];
    // LLVM may merge a rare block with the next, and keep the name of that one.
    const isRare =
      this.format === 'assembly' ||
      call === lines[0] ||
      name.includes('.fail') ||
      name.includes('.slow');
    if (!call || !purpose || !isRare || calls.some(({ callee }) => this.own.has(callee)))
      return undefined;
    const sign = this.format === 'ir' ? ';' : '#';
    return { text: `${label || ' '} ${sign} … ${purpose}`, span: this.spanOf(call.site) };
  }
}

/** A call of the library passes no closure, and then the count of its arguments. */
function shortened({ text, callee, plain }: ListedLine): string {
  if (!plain) return text;
  const values = plain.values.slice(callee.startsWith(libraryEntryName('')) ? 2 : 0);
  return `${plain.start}(${joined(values.filter(({ isUsed }) => isUsed))})`;
}

function joined(values: readonly { readonly text: string }[] = []): string {
  return values.map(({ text }) => text).join(', ');
}
