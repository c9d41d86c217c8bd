import type { PrintedLine } from '../../src/diagnostics/span';
import type { ListedLine, Listing } from '../../src/emit/listing';

export function instructionsOf({ functions }: Listing): ListedLine[] {
  return functions.flatMap(({ blocks }) => blocks.flatMap(({ lines }) => lines));
}

/** With nothing folded or left out. */
export function wholeText(listing: Listing): string {
  return [...listing.globals, ...instructionsOf(listing)].map(({ text }) => text).join('\n');
}

export function printedText(paragraphs: readonly PrintedLine[][]): string {
  return paragraphs.map((lines) => lines.map(({ text }) => text).join('\n')).join('\n\n');
}
