/** A wire form → its JavaScript value. A type, where there is one, goes to the procedures inside it. */
import { WORD_BYTES, type Word } from '../core/layout';
import { BUILT_IN_TYPES, type Type } from '../core/types';
import { addressOfObject } from '../marshal/words';
import { read } from '../read';
import type { Datum } from '../read/datum';
import type { ElementName } from '../read/elements';
import type { Crossing } from './crossing';
import { type Tag, TYPED_ARRAYS } from './wire';

/** What JavaScript gets of a value that has no form there. It can only be handed back. */
export class LispValue {}

interface Descriptor {
  /** Of a variant. */
  readonly tag: string | undefined;
  readonly fields: readonly string[];
  readonly isTuple: boolean;
}

export class ToJavaScript {
  private readonly descriptors = new Map<string, Descriptor>();

  constructor(private readonly crossing: Crossing) {}

  /** No code runs meanwhile, so the words stay good. */
  convert(wire: Word, type?: Type): unknown {
    return this.value(this.crossing.lisp.machine.inspect(wire), type);
  }

  private value(datum: Datum, type: Type | undefined): unknown {
    switch (datum.kind) {
      case 'integer':
        return Number.isSafeInteger(Number(datum.value)) ? Number(datum.value) : datum.value;
      case 'float':
      case 'boolean':
      case 'string':
        return datum.value;
      case 'char':
        return String.fromCodePoint(datum.codePoint);
      case 'symbol':
        return datum.name === 'null' ? null : datum.name;
      case 'opaque': {
        const { handles } = this.crossing;
        const handle = this.take(datum);
        if (handles.has(handle)) return handles.valueOf(handle);
        throw new TypeError('a JavaScript object of one session has been given to another');
      }
      case 'vector':
        return this.compound(datum.items, type);
      default:
        return undefined;
    }
  }

  private compound([tag, ...parts]: readonly Datum[], type: Type | undefined): unknown {
    const [first, second, third, fourth, fifth] = parts;
    const { loans, lisp } = this.crossing;
    const inner = type?.kind === 'named' ? type.arguments : [];
    if (type?.kind === 'named' && type.name === BUILT_IN_TYPES.OrFalse && tag)
      return this.compound([tag, ...parts], inner[0]);
    switch (nameOf(tag) as Tag) {
      case 'table':
        return this.table(parts);
      case 'record':
      case 'enum':
        return this.record(nameOf(first), parts.slice(1), nameOf(tag) === 'enum');
      case 'procedure': {
        const [word, hash] = [this.unbox(first), numberOf(second)];
        if (type?.kind === 'function') return this.crossing.functionOf(word, type);
        return (
          loans.borrowerOf(word, hash) ?? this.crossing.untypedFunctionOf(word, hash, nameOf(third))
        );
      }
      case 'packed': {
        const [word, hash] = [this.unbox(second), numberOf(third)];
        const known = loans.borrowerOf(word, hash);
        if (known) return known;
        const Elements = TYPED_ARRAYS[nameOf(first) as ElementName];
        const bytes = numberOf(fourth) * Elements.BYTES_PER_ELEMENT;
        const buffer = loans.lend(word, lisp.machine.buffer(numberOf(fifth), bytes), {
          sharedBytes: bytes,
        });
        return loans.lend(word, new Elements(buffer), { hash });
      }
      case 'lisp':
        return loans.lend(this.unbox(first), new LispValue());
      default:
        return parts.map((part, index) => this.value(part, inner[inner.length > 1 ? index : 0]));
    }
  }

  private table(parts: readonly Datum[]): unknown {
    const values = parts.map((part) => this.value(part, undefined));
    const entries = values.flatMap((key, index) =>
      index % 2 ? [] : [[key, values[index + 1]] as const],
    );
    const isObject = entries.every(([key]) => typeof key === 'string');
    return isObject ? Object.fromEntries(entries as [string, unknown][]) : new Map(entries);
  }

  private record(uid: string, parts: readonly Datum[], isEnum: boolean): unknown {
    const { tag, fields, isTuple } = this.descriptor(uid);
    const values = parts.slice(0, fields.length).map((part) => this.value(part, undefined));
    if (isTuple) return values;
    const entries = fields.map((name, index) => [name, values[index]] as const);
    const object = Object.fromEntries(
      tag === undefined ? entries : [['tag', tag], ...entries],
    ) as object;
    this.crossing.origins.set(object, { uid, fields, hidden: parts.slice(fields.length), isEnum });
    return object;
  }

  /** `shapeSymbolName` has written it. */
  private descriptor(uid: string): Descriptor {
    let known = this.descriptors.get(uid);
    if (!known) {
      const [list] = read({ name: '<shape>', text: uid, firstLine: 1 }).data;
      const [style, serial, name, , ...fields] = list?.kind === 'list' ? list.items : [];
      known = {
        tag: nameOf(style) === 'variant' ? nameOf(name) : undefined,
        fields: fields.map(nameOf),
        isTuple: numberOf(serial) === 0 && nameOf(name) === 'tuple',
      };
      this.descriptors.set(uid, known);
    }
    return known;
  }

  /** The library puts a value in a record of one field, so that inspecting does not copy it. */
  private unbox(datum: Datum | undefined): Word {
    return this.crossing.lisp.machine.read(addressOfObject(this.take(datum)) + WORD_BYTES);
  }

  /** The word in the slot that inspecting has made for it. */
  private take(datum: Datum | undefined): Word {
    if (datum?.kind !== 'opaque') throw new Error('a wire form lacks its value');
    const { machine } = this.crossing.lisp;
    const word = machine.read(datum.slot);
    machine.freeSlots(datum.slot, 1);
    return word;
  }
}

function nameOf(datum: Datum | undefined): string {
  return datum?.kind === 'symbol' ? datum.name : datum?.kind === 'string' ? datum.value : '';
}

function numberOf(datum: Datum | undefined): number {
  return datum?.kind === 'integer' ? Number(datum.value) : 0;
}
