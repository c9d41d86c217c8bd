import fc from 'fast-check';
import { isInterruptPending } from '../../src/diagnostics/interrupt';
import { CONSTANT, TAG, WORD_BYTES, fixnumWord, type Word } from '../../src/core/layout';
import { NOWHERE } from '../../src/diagnostics/span';
import { type Outcome, theMachine } from '../../src/jit/machine';
import type { Atom, Datum } from '../../src/read/datum';
import { fuzzSettings } from '../read/support';
import { MIB } from './support';

const machine = theMachine();
const span = NOWHERE;

const atom = (value: Atom): Datum => ({ ...value, span });
const integer = (value: number | bigint): Datum => atom({ kind: 'integer', value: BigInt(value) });
const list = (...items: Datum[]): Datum => ({ kind: 'list', items, span });
const procedure = (name: string): Word =>
  BigInt(machine.addressOf(`lisp.${name}.closure`) + TAG.procedure);

function valueOf(outcome: Outcome): Word {
  if (outcome.kind !== 'returned') throw new Error(`the run ended in ${outcome.kind}`);
  return outcome.value;
}

beforeEach(() => machine.configure({}));

describe('data', () => {
  const text = fc.string({ unit: 'binary' });
  const integers = fc.oneof(
    fc.bigInt({ min: -(2n ** 200n), max: 2n ** 200n }),
    fc.constantFrom(0n, 2n ** 60n - 1n, 2n ** 60n, -(2n ** 60n), -(2n ** 60n) - 1n, 2n ** 64n),
  );
  const real = fc.oneof(
    integers.map((value) => ({ kind: 'integer', value }) as const),
    integers.map((n) => ({ kind: 'ratio', numerator: 2n * n + 1n, denominator: 2n }) as const),
    fc.double().map((value) => ({ kind: 'float', value }) as const),
  );
  const atoms = fc.oneof<fc.Arbitrary<Atom>[]>(
    real,
    fc.record({ kind: fc.constant('complex'), real, imaginary: real }),
    fc.record({ kind: fc.constant('boolean'), value: fc.boolean() }),
    fc.record({ kind: fc.constant('char'), codePoint: fc.nat(0xd7ff) }),
    fc.record({ kind: fc.constant('string'), value: text }),
    fc.record({ kind: fc.constant('symbol'), name: text }),
    fc.record({ kind: fc.constant('bytevector'), bytes: fc.uint8Array() }),
    fc.constantFrom<Atom>({ kind: 'unit' }, { kind: 'eof' }),
  );
  const { datum } = fc.letrec<{ datum: Datum }>((tie) => {
    const items = fc.array(tie('datum'), { minLength: 1, maxLength: 4 });
    return {
      datum: fc.oneof(
        { maxDepth: 4 },
        atoms.map(atom),
        fc.constantFrom<Datum>(list(), { kind: 'vector', items: [], span }),
        items.map((parts) => list(...parts)),
        items.map((parts): Datum => ({ kind: 'vector', items: parts, span })),
        fc
          .tuple(items, atoms.map(atom))
          .map(([parts, tail]): Datum => ({ kind: 'list', items: parts, tail, span })),
      ),
    };
  });

  test('come back as they were built, after a collection', () => {
    const slot = machine.allocateSlots(1);
    const property = fc.property(datum, (original) => {
      machine.write(slot, machine.build(original));
      machine.collect();
      expect(machine.inspect(machine.read(slot))).toEqual(original);
    });
    fc.assert(property, fuzzSettings(200));
    machine.freeSlots(slot, 1);
  });

  test('cycles keep their shape', () => {
    const reference = (label: number): Datum => ({ kind: 'label-reference', label, span });
    const labelled = (label: number, it: Datum): Datum => ({
      kind: 'labelled',
      label,
      datum: it,
      span,
    });
    const inner = labelled(1, { kind: 'vector', items: [reference(1), reference(0)], span });
    const ring = labelled(0, { kind: 'list', items: [inner], tail: reference(0), span });
    const original: Datum = { kind: 'list', items: [integer(1)], tail: ring, span };
    expect(machine.inspect(machine.build(original))).toEqual(original);
  });

  test('may be nested far deeper than a program may be', () => {
    let nested = integer(7);
    for (let level = 0; level < 20_000; level++) nested = list(nested);
    let depth = 0;
    let inner: Datum | undefined = machine.inspect(machine.build(nested));
    for (; inner?.kind === 'list'; depth++) inner = inner.items[0];
    expect([depth, inner]).toEqual([20_000, integer(7)]);
  });

  test('a value with no notation goes by way of a slot', () => {
    const opaque = machine.inspect(procedure('car'));
    expect(opaque.kind).toBe('opaque');
    expect(machine.build(opaque)).toBe(procedure('car'));
  });
});

describe('memory for compiled code', () => {
  test('slots are undefined at first, and again when reused', () => {
    const slots = machine.allocateSlots(3);
    machine.write(slots + 2 * WORD_BYTES, fixnumWord(1));
    machine.freeSlots(slots, 3);
    expect(machine.allocateSlots(3)).toBe(slots);
    expect(machine.read(slots + 2 * WORD_BYTES)).toBe(BigInt(CONSTANT.undefined));
    machine.freeSlots(slots, 3);
  });

  test('data is zero at first, and again when reused', () => {
    const data = machine.allocateData(100);
    machine.view(data, 100).fill(7);
    machine.freeData(data, 100);
    expect(machine.allocateData(100)).toBe(data);
    expect(machine.view(data, 100)).toEqual(new Uint8Array(100));
    machine.freeData(data, 100);
  });

  test('is reachable while a live object points to it', () => {
    const [data, slot] = [machine.allocateData(16), machine.allocateSlots(1)];
    machine.write(slot, BigInt(data + TAG.procedure));
    machine.write(slot, machine.build(list(atom({ kind: 'opaque', slot }))));
    expect(machine.reachableAddresses()).toContain(data + TAG.procedure);
    machine.freeSlots(slot, 1);
    expect(machine.reachableAddresses()).not.toContain(data + TAG.procedure);
    machine.freeData(data, 16);
  });

  test('all of it is within a 32-bit offset of the runtime', () => {
    const { start, size } = machine.codeArena;
    const addresses = [start, start + size, machine.allocateSlots(1), machine.allocateData(8)];
    addresses.push(machine.addressOf('splisp_refill'), machine.addressOf('splisp_arguments'));
    expect(Math.max(...addresses) - Math.min(...addresses)).toBeLessThan(2048 * MIB);
  });
});

describe('runs', () => {
  const waitForClock = (): Outcome => machine.call(procedure('current-second'), []);

  test('arguments go beyond the registers', () => {
    const operands = Array.from({ length: 100 }, (_, index) => fixnumWord(index));
    expect(valueOf(machine.call(procedure('+'), operands))).toBe(fixnumWord(4950));
  });

  test('one waits, with its frames, while others run and collect', () => {
    expect(waitForClock().kind).toBe('request');
    const frames = machine.frames(100);
    expect(frames.length).toBeGreaterThan(0);

    expect(waitForClock().kind).toBe('request');
    machine.abandon();
    valueOf(machine.call(procedure('make-list'), [fixnumWord(3_000_000), fixnumWord(0)]));
    machine.collect();

    expect(machine.isWaiting).toBe(true);
    expect(machine.frames(100)).toEqual(frames);
    const reply = atom({ kind: 'float', value: 1.5 });
    expect(machine.inspect(valueOf(machine.resume(machine.build(reply))))).toEqual(reply);
    expect(machine.isWaiting).toBe(false);
  });

  test('an interrupt stops one run, unless it is taken first', () => {
    const count = (): Outcome => machine.call(procedure('iota'), [fixnumWord(1000)]);
    machine.interrupt();
    expect(count().kind).toBe('interrupted');
    expect(count().kind).toBe('returned');

    machine.interrupt();
    expect(isInterruptPending()).toBe(true);
    expect([machine.takeInterrupt(), machine.takeInterrupt()]).toEqual([true, false]);
    expect(count().kind).toBe('returned');
  });

  test('misuse is an exception', () => {
    expect(() => machine.resume(0n)).toThrow('no run is waiting');
    expect(() => machine.call(fixnumWord(1), [])).toThrow('cannot make this call');
    expect(() => machine.text(fixnumWord(1))).toThrow('not a string');
    expect(() => machine.addressOf('lisp.no-such-thing')).toThrow('no symbol');
  });
});
