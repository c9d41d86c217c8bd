/** Gives the library a descriptor of each of the user's shapes: see `library/basics/shapes.scm`. */
import { shapeSymbolName } from '../core/layout';
import type { Shape } from '../core/types';
import { NOWHERE as span } from '../diagnostics/span';
import { librarySlotName } from '../emit/declarations';
import type { Datum } from '../read/datum';
import type { Machine } from './machine';

export class Descriptors {
  private readonly installed = new WeakSet<Shape>();

  constructor(private readonly machine: Machine) {}

  /** The number in the headers of the shape's values. No such value exists before this is asked. */
  numberOf(shape: Shape): number {
    if (shape.serial !== 0 && !this.installed.has(shape)) this.install(shape);
    return this.machine.intern(shapeSymbolName(shape));
  }

  private install(shape: Shape): void {
    const { machine } = this;
    const slot = machine.addressOf(librarySlotName('%new-descriptors'));
    const tail: Datum = { kind: 'opaque', slot, span };
    machine.write(slot, machine.build({ kind: 'list', items: [descriptorOf(shape)], tail, span }));
    this.installed.add(shape);
  }
}

function descriptorOf(shape: Shape): Datum {
  const string = (value: string): Datum => ({ kind: 'string', value, span });
  const items: Datum[] = [
    { kind: 'symbol', name: shapeSymbolName(shape), span },
    { kind: 'symbol', name: shape.style, span },
    string(shape.name),
    { kind: 'list', items: shape.fields.map((field) => string(field.name)), span },
  ];
  return { kind: 'list', items, span };
}
