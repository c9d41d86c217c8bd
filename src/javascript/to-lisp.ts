/** A JavaScript value → its wire form. A type, where there is one, says what it must become. */
import { shapeSymbolName, type Word } from '../core/layout';
import { printType } from '../core/print-type';
import { system } from '../core/system';
import { BUILT_IN_TYPES, packedType, type Shape, type Type } from '../core/types';
import { NOWHERE } from '../diagnostics/span';
import type { Datum } from '../read/datum';
import type { Crossing } from './crossing';
import { classOf } from './handles';
import { LispValue } from './to-javascript';
import { elementKindOf, fieldTypes, integer, MOST_DEPTH, symbol, tagged } from './wire';

type NamedType = Type & { kind: 'named' };

/** What is expected of a value. With `handle` an object is not looked into. */
export type Wanted = Type | 'handle' | undefined;

const span = NOWHERE;
const FALSE: Datum = { kind: 'boolean', value: false, span };

export class ToLisp {
  /** The words that the wire refers to lie in these, until it has been built. */
  private readonly slots: number[] = [];
  /** The keys that lead from the whole value to the part in hand. */
  private readonly path: (string | number)[] = [];

  /** `subject` is what a message calls the value. */
  constructor(
    private readonly crossing: Crossing,
    public subject = 'the value',
  ) {}

  build(wire: () => Datum): Word {
    const { machine } = this.crossing.lisp;
    try {
      return machine.build(wire());
    } finally {
      for (const slot of this.slots.splice(0)) machine.freeSlots(slot, 1);
    }
  }

  wire(value: unknown, wanted: Wanted): Datum {
    const slot = this.crossing.loans.slotOf(value);
    const isRefused = (): boolean =>
      typeof wanted === 'object' &&
      wanted.kind === 'named' &&
      !(value instanceof LispValue) &&
      !this.typed(value, wanted);
    if (slot !== undefined && !isRefused()) return tagged('lisp', [{ kind: 'opaque', slot, span }]);
    if (wanted === 'handle') return atom(value) ?? this.reference(value, undefined);
    if (wanted === undefined || (wanted.kind === 'variable' && !wanted.name.startsWith('num')))
      return this.natural(value);
    return (
      this.typed(value, wanted) ??
      this.refuse(
        `must be ${wanted.kind === 'variable' ? 'a number' : printType(wanted)}, but is ${describe(value)}`,
      )
    );
  }

  private natural(value: unknown): Datum {
    const simple = atom(value) ?? this.view(value);
    if (simple) return simple;
    if (Array.isArray(value)) return tagged('list', this.parts(value, undefined));
    const origin = this.crossing.origins.get(value as object);
    if (origin?.isEnum) return tagged('enum', [symbol(origin.uid)]);
    if (origin) {
      const fields = origin.fields.map((name) => this.part(value, name, undefined));
      return tagged('record', [symbol(origin.uid), ...fields, ...origin.hidden]);
    }
    return this.table(value, undefined, undefined) ?? this.reference(value, undefined);
  }

  private typed(value: unknown, type: Type): Datum | undefined {
    if (type.kind === 'variable') return number(value);
    if (type.kind === 'function')
      return typeof value === 'function' ? this.reference(value, type) : undefined;
    const [first, second] = type.arguments;
    const items = (tag: 'list' | 'vector'): Datum | undefined =>
      Array.isArray(value) ? tagged(tag, this.parts(value, first)) : undefined;
    const text = typeof value === 'string' ? value : undefined;
    switch (type.name) {
      case BUILT_IN_TYPES.Any:
        return this.natural(value);
      case BUILT_IN_TYPES.Int:
        return typeof value === 'bigint' || Number.isInteger(value)
          ? integer(value as number)
          : undefined;
      case BUILT_IN_TYPES.Float:
        return typeof value === 'number' ? { kind: 'float', value, span } : undefined;
      case BUILT_IN_TYPES.Number:
        return number(value);
      case BUILT_IN_TYPES.Bool:
        return typeof value === 'boolean' ? atom(value) : undefined;
      case BUILT_IN_TYPES.Unit:
        return atom(undefined);
      case BUILT_IN_TYPES.String:
        return text === undefined ? undefined : atom(text);
      case BUILT_IN_TYPES.Symbol:
        return value === null ? atom(value) : text === undefined ? undefined : symbol(text);
      case BUILT_IN_TYPES.Char:
        return /^[^\ud800-\udfff]$/u.test(text ?? '')
          ? { kind: 'char', codePoint: text?.codePointAt(0) ?? 0, span }
          : undefined;
      case BUILT_IN_TYPES.OrFalse:
        return value === false || value === null || value === undefined
          ? FALSE
          : this.wire(value, first);
      case BUILT_IN_TYPES.List:
        return items('list');
      case BUILT_IN_TYPES.Seq:
        return text === undefined ? items('list') : atom(text);
      case BUILT_IN_TYPES.Vector:
        return items('vector');
      case BUILT_IN_TYPES.Pair:
        return this.pair(value, first, second);
      case BUILT_IN_TYPES.Table:
        return this.table(value, first, second);
      default: {
        const element = elementKindOf(value);
        return element && packedType(element) === type.name
          ? this.view(value)
          : this.shaped(value, type);
      }
    }
  }

  /** A pair whose tail is a list, or may be one, takes all the elements of the array. */
  private pair(value: unknown, head: Wanted, tail: Type | undefined): Datum | undefined {
    if (!Array.isArray(value) || value.length === 0) return undefined;
    const isList =
      tail?.kind === 'named' &&
      (tail.name === BUILT_IN_TYPES.List || tail.name === BUILT_IN_TYPES.Pair);
    const rest =
      isList || value.length !== 2 ? this.wire(value.slice(1), tail) : this.part(value, 1, tail);
    return tagged('tail', [this.part(value, 0, head), rest]);
  }

  private table(value: unknown, keys: Wanted, values: Wanted): Datum | undefined {
    const name = typeof value === 'object' && value !== null && classOf(value);
    if (name !== 'Map' && name !== 'Object') return undefined;
    const entries =
      name === 'Map' ? [...(value as Map<unknown, unknown>)] : Object.entries(value as object);
    const parts = entries.flatMap(([key, item]) =>
      this.within(typeof key === 'string' ? key : '…', () => [
        this.wire(key, keys),
        this.wire(item, values),
      ]),
    );
    return tagged('table', parts);
  }

  /** A record, a tuple or a variant. */
  private shaped(value: unknown, type: NamedType): Datum | undefined {
    const { shapes } = type.name;
    const tag = typeof value === 'string' ? value : (Object(value) as { tag?: unknown }).tag;
    const shape = shapes.length === 1 ? shapes[0] : shapes.find(({ name }) => name === tag);
    if (!shape || !canBeMade(shape)) return undefined;
    const uid = symbol(shapeSymbolName(shape));
    if (shape.style === 'variant' && shape.fields.length === 0)
      return tag === shape.name ? tagged('enum', [uid]) : undefined;
    if (typeof value !== 'object' || value === null) return undefined;
    if (Array.isArray(value) && value.length !== shape.fields.length) return undefined;
    const types = fieldTypes(shape, type);
    const fields = shape.fields.map(({ name }, index) => this.part(value, name, types[index]));
    return tagged('record', [uid, ...fields]);
  }

  private view(value: unknown): Datum | undefined {
    const kind = elementKindOf(value);
    if (!kind) return undefined;
    const { buffer, length } = value as Uint8Array;
    if ((buffer as { resizable?: boolean }).resizable)
      this.refuse('is on a buffer that can shrink');
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded only when needed
    const threads = require('node:worker_threads') as typeof import('node:worker_threads');
    // Its memory would go with it.
    if (classOf(buffer) === 'ArrayBuffer') threads.markAsUntransferable(buffer);
    const address = integer(system.addressOfElements(value as Uint8Array));
    return tagged('view', [symbol(kind), address, integer(length), this.handle(value)]);
  }

  private reference(value: unknown, type: (Type & { kind: 'function' }) | undefined): Datum {
    if (typeof value !== 'function') return this.handle(value);
    return tagged('function', [
      this.handle(type ? this.crossing.withType(value, type, this.subject) : value),
    ]);
  }

  private handle(value: unknown): Datum {
    const { lisp, handles } = this.crossing;
    const slot = lisp.machine.allocateSlots(1);
    this.slots.push(slot);
    lisp.machine.write(slot, handles.of(value));
    return { kind: 'opaque', slot, span };
  }

  private parts(array: readonly unknown[], wanted: Wanted): Datum[] {
    return Array.from(array, (_, index) => this.part(array, index, wanted));
  }

  private part(whole: unknown, key: string | number, wanted: Wanted): Datum {
    return this.within(key, () => this.wire((whole as Record<string, unknown>)[key], wanted));
  }

  private within<Result>(key: string | number, work: () => Result): Result {
    if (this.path.push(key) > MOST_DEPTH) {
      this.path.length = 0;
      this.refuse(`is cyclic, or nested more than ${MOST_DEPTH} deep`);
    }
    const result = work();
    this.path.pop();
    return result;
  }

  private refuse(reason: string): never {
    const steps = this.path.map((key) => (/^\d+$/.test(`${key}`) ? `[${key}]` : `.${key}`));
    throw new TypeError(
      `${this.subject}${steps.length > 0 ? `, at ${steps.join('')},` : ''} ${reason}`,
    );
  }
}

/** The library's own records keep their fields to themselves, and a body's need its generation. */
function canBeMade({ style, serial, generation }: Shape): boolean {
  return !generation && (serial > 0 || style === 'variant');
}

function number(value: unknown): Datum | undefined {
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return integer(value as number);
  return typeof value === 'number' ? { kind: 'float', value, span } : undefined;
}

export function atom(value: unknown): Datum | undefined {
  if (value === undefined) return { kind: 'unit', span };
  if (value === null) return symbol('null');
  if (typeof value === 'boolean') return { kind: 'boolean', value, span };
  if (typeof value !== 'string') return number(value);
  return { kind: 'string', value: value.replace(/[\ud800-\udfff]/gu, '\ufffd'), span };
}

function describe(value: unknown): string {
  if (typeof value === 'string')
    return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  const name = classOf(value);
  return `${/^[AEIO]/.test(name) ? 'an' : 'a'} ${name}`;
}
