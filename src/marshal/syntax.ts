/**
 * A macro's use → the value that its transformer is given, and the value that comes back → data.
 * Lists, vectors and constants cross as themselves. An identifier crosses as a syntax object or as
 * a symbol, by the transformer's style.
 *
 * Values have no spans. So the lists of the use are remembered, and one that comes back has its old
 * place. Whatever the transformer made has the place of the whole use.
 */
import { CONSTANT, recordHeader, TAG, WORD_BYTES, type Word } from '../core/layout';
import { COST } from '../expand/budget';
import { type Identifiers, type MacroUse, wrapsIdentifiers } from '../expand/macros/identifiers';
import { Renaming } from '../expand/macros/renaming';
import { type Identifier, isIdentifier, itemsOf, keyOf, listOf } from '../expand/syntax';
import type { Datum } from '../read/datum';
import { printDatum } from '../read/print';
import { fieldsOf, floatsOf, inspect, isCompound, type Memory } from './inspect';
import { addressOfObject, fixnumValue, tagOf } from './words';

export interface SyntaxMemory extends Memory {
  build(datum: Datum): Word;
  intern(name: string): number;
}

/** What a symbol with no alias stands for. */
type Closing = (name: string) => Identifier;

export class SyntaxCrossing {
  private readonly lists: { readonly slot: number; readonly datum: Datum }[] = [];
  private places = new Map<Word, Datum>();
  /** The first constant of the use with each text. */
  private readonly constants = new Map<string, Datum>();
  private readonly headers: Readonly<Record<'object' | 'closure', Word>>;

  constructor(
    private readonly memory: SyntaxMemory,
    private readonly identifiers: Identifiers,
    private readonly use: MacroUse,
  ) {
    this.headers = {
      object: recordHeader(memory.intern('syntax-object'), 2),
      closure: recordHeader(memory.intern('syntactic-closure'), 3),
    };
  }

  /** The use, for `%transform`. */
  send(): Word {
    const word = this.memory.build(this.encode(this.use.datum));
    this.remember(word, this.use.datum);
    return word;
  }

  receive(word: Word): Datum {
    this.places = new Map(this.lists.map(({ slot, datum }) => [this.memory.read(slot), datum]));
    return this.decode(word, (name) => this.identifiers.asWritten(name));
  }

  dispose(): void {
    for (const { slot } of this.lists) this.memory.freeSlots(slot, 1);
  }

  private encode(datum: Datum): Datum {
    const each = (part: Datum): Datum => this.encode(part);
    if (datum.kind === 'vector') return { ...datum, items: datum.items.map(each) };
    if (datum.kind === 'list')
      return listOf(datum.items.map(each), datum.tail && each(datum.tail), datum.span);
    // A datum with labels may be cyclic, so it crosses whole.
    if (datum.kind === 'labelled' || datum.kind === 'label-reference') return this.wrapped(datum);
    if (!isName(datum)) {
      const text = printDatum(datum);
      if (!this.constants.has(text)) this.constants.set(text, datum);
      return datum;
    }
    const { style } = this.use;
    if (wrapsIdentifiers(style)) return this.wrapped(datum);
    const isPlain =
      style !== 'implicit' && keyOf(this.identifiers.asWritten(datum.name)) === keyOf(datum);
    return isPlain ? datum : { ...datum, name: this.identifiers.aliasOf(datum) };
  }

  /** `%transform` makes a syntax object of each vector that starts with the unit value. */
  private wrapped(datum: Datum): Datum {
    const { span } = datum;
    const value = BigInt(this.identifiers.handleOf(datum));
    const items: Datum[] = [{ kind: 'unit', span }, datum, { kind: 'integer', value, span }];
    return { kind: 'vector', items, span };
  }

  private remember(word: Word, datum: Datum): void {
    if ((datum.kind !== 'list' && datum.kind !== 'vector') || !isCompound(word)) return;
    const slot = this.memory.allocateSlots(1);
    this.memory.write(slot, word);
    this.lists.push({ slot, datum });
    this.partsOf(word).items.forEach((part, index) => {
      const item = datum.items[index];
      if (item) this.remember(part, item);
    });
  }

  /** `like` is what stood in the same place of the use, if this is part of a list that did. */
  private decode(word: Word, close: Closing, like?: Datum): Datum {
    const { memory, use } = this;
    use.expander.budget.spend(COST.node);
    if (isCompound(word)) return this.decodeCompound(word, close);
    const field = (index: number): Word =>
      memory.read(addressOfObject(word) + (index + 1) * WORD_BYTES);
    const header = tagOf(word) === TAG.object ? field(-1) : undefined;
    if (header === this.headers.object)
      return this.identifiers.at(Number(fixnumValue(field(1)))) ?? this.decode(field(0), close);
    if (header === this.headers.closure) {
      const free = (itemsOf(inspect(memory, field(2))) ?? []).filter(isIdentifier);
      const inner = this.closing(field(1) !== BigInt(CONSTANT.false));
      return this.decode(field(0), (name) =>
        free.some((each) => each.name === name) ? close(name) : inner(name),
      );
    }

    const atom = inspect(memory, word);
    if (!isName(atom)) {
      const { span } = like ?? this.constants.get(printDatum(atom)) ?? use.datum;
      return { ...atom, span };
    }
    const identifier = this.identifiers.aliased(atom.name) ?? close(atom.name);
    const isLike = isIdentifier(like) && like.name === identifier.name;
    return isLike ? { ...identifier, span: like.span } : identifier;
  }

  private closing(isInMacro: boolean): Closing {
    if (!isInMacro) return (name) => this.identifiers.asWritten(name);
    const { datum, style, scope } = this.use;
    const isClosure = style === 'explicit';
    const renaming = new Renaming(datum.span, isClosure, isClosure ? scope : undefined);
    return (name) => this.identifiers.renamed(name, renaming);
  }

  private decodeCompound(word: Word, close: Closing): Datum {
    const original = this.places.get(word);
    const { span } = original ?? this.use.datum;
    const likes = original?.kind === 'list' || original?.kind === 'vector' ? original.items : [];
    const { items: words, tail } = this.partsOf(word);
    const items = words.map((part, index) => this.decode(part, close, likes[index]));
    if (tagOf(word) === TAG.vector) {
      const floats = floatsOf(this.memory, word).map((float) => ({ ...float, span }));
      return { kind: 'vector', items: [...items, ...floats], span };
    }
    return listOf(items, tail === undefined ? undefined : this.decode(tail, close), span);
  }

  private partsOf(compound: Word): { items: Word[]; tail?: Word } {
    if (tagOf(compound) === TAG.vector) return { items: fieldsOf(this.memory, compound) };
    const items: Word[] = [];
    let rest = compound;
    while (tagOf(rest) === TAG.pair) {
      // A cyclic list uses up the budget.
      this.use.expander.budget.spend(COST.node);
      const [head = 0n, tail = 0n] = fieldsOf(this.memory, rest);
      items.push(head);
      rest = tail;
    }
    return rest === BigInt(CONSTANT.null) ? { items } : { items, tail: rest };
  }
}

function isName(datum: Datum): datum is Identifier {
  return isIdentifier(datum) && !datum.name.startsWith('#:');
}
