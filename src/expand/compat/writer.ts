import type { Span } from '../../diagnostics/span';
import type { Datum } from '../../read/datum';
import { read } from '../../read/reader';
import type { Expander } from '../expander';
import { Renaming } from '../macros/renaming';
import { type Identifier, listOf } from '../syntax';

/**
 * Writes the data that one form stands for, as a macro of the standard library would:
 *
 *     writer.write`(if (pair? ${subject}) (begin ${statements}) #f)`
 *
 * An array is spliced in. The template's own names are renamed, so they mean what they do in the
 * library, and bind only each other.
 */
export class Writer {
  private readonly names = new Map<string, Identifier>();

  constructor(
    private readonly span: Span,
    private readonly expander: Expander,
  ) {}

  write(texts: TemplateStringsArray, ...holes: (Datum | readonly Datum[])[]): Datum {
    const { span } = this;
    const fill = (part: Datum): readonly Datum[] => {
      if (part.kind === 'symbol')
        return [holes[Number(HOLE.exec(part.name)?.[1])] ?? this.name(part.name)].flat();
      if (part.kind !== 'list') return [{ ...part, span }];
      return [listOf(part.items.flatMap(fill), part.tail && fill(part.tail)[0], span)];
    };
    const text = texts.reduce((before, after, index) => `${before} $${index - 1} ${after}`);
    const [datum] = read({ name: '<library>', text, firstLine: 1 }).data.flatMap(fill);
    if (!datum) throw new Error(`A template holds no datum: ${text}`);
    return datum;
  }

  /** A name that differs from every other, however it is spelt. */
  fresh(name: string, span = this.span): Identifier {
    return new Renaming(span).rename(
      { kind: 'symbol', name, span },
      this.expander.draft.library.namespace,
    );
  }

  /** A name as if it stood in the user's own text. */
  visible(name: string): Identifier {
    return { kind: 'symbol', name, span: this.span };
  }

  integer(value: number): Datum {
    return { kind: 'integer', value: BigInt(value), span: this.span };
  }

  private name(text: string): Identifier {
    const name = this.names.get(text) ?? this.fresh(text);
    this.names.set(text, name);
    return name;
  }
}

const HOLE = /^\$(\d+)$/;
