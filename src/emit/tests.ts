/** Branches on what a value is, with as few instructions as what is already known allows. */
import { KINDS, isSubset, type Kinds } from '../core/kinds';
import {
  CONSTANT,
  HEADER,
  IMMEDIATE,
  PAYLOAD_SHIFT,
  RAW_FIELDS,
  TAG,
  TAG_MASK,
  payloadWord,
  recordHeader,
  slotCount,
} from '../core/layout';
import type { Shape } from '../core/types';
import type { LLVM } from './bridge';
import { kindsOfShape } from '../specialise/facts';
import type { Test } from '../simplify/operations';
import { isTaggedFloat, toWord, type Value } from './values';
import { MEMORY, type Target, type Writer } from './writer';

export const LOW_BYTE = (1 << PAYLOAD_SHIFT) - 1;

const BY_TAG = ['fixnum', 'pair', 'vector', 'procedure'] as const;
const BY_LOW_BYTE = ['char', 'symbol', 'enum'] as const;
const BY_WORD = ['false', 'true', 'null', 'unit', 'eof', 'undefined'] as const;
const BY_HEADER = [
  'float',
  'bignum',
  'ratio',
  'complex',
  'string',
  'bytevector',
  'record',
  'values',
  'box',
  'stack',
  'update',
  'packed',
] as const;

export function hasTag(out: Writer, word: LLVM.Value, tag: keyof typeof TAG): LLVM.Value {
  return out.hasBits(word, TAG_MASK, TAG[tag], `is.${tag}`);
}

export function loadHeader(out: Writer, object: LLVM.Value, tag: number): LLVM.Value {
  return out.load(out.pointer(out.offset(object, -tag)), MEMORY.header, 'header');
}

export function withoutRawFields(out: Writer, header: LLVM.Value): LLVM.Value {
  return out.builder.CreateAnd(header, out.int((1n << BigInt(RAW_FIELDS.shift)) - 1n));
}

export function branchOn(out: Writer, value: Value, test: Test, yes: Target, no: Target): void {
  if (test.kind === 'shape') branchOnShape(out, value, test.shape, yes, no);
  else branchOnKinds(out, value, test.kinds, yes, no);
}

function countOf(kinds: Kinds): number {
  let count = 0;
  for (let rest = kinds; rest !== 0; rest &= rest - 1) count++;
  return count;
}

export function branchOnKinds(
  out: Writer,
  value: Value,
  kinds: Kinds,
  yes: Target,
  no: Target,
): void {
  const [wanted, others] = [value.kinds & kinds, value.kinds & ~kinds];
  if (wanted === 0 || others === 0) return out.jump(wanted === 0 ? no : yes);
  if (value.flag && isSubset(value.kinds, KINDS.boolean)) {
    return wanted === KINDS.true
      ? out.branch(value.flag, yes, no)
      : out.branch(value.flag, no, yes);
  }
  const word = toWord(out, value);
  if (countOf(others) < countOf(wanted) || others === KINDS.fixnum)
    testEach(out, word, others, no, yes);
  else testEach(out, word, wanted, yes, no);
}

function testEach(out: Writer, word: LLVM.Value, kinds: Kinds, yes: Target, no: Target): void {
  const among = <Name extends keyof typeof KINDS>(names: readonly Name[]): Name[] =>
    names.filter((name) => kinds & KINDS[name]);
  const tests = [
    ...among(BY_TAG).map((name) => () => hasTag(out, word, name)),
    ...among(['float']).map(() => () => isTaggedFloat(out, word)),
    ...among(BY_LOW_BYTE).map(
      (name) => () => out.hasBits(word, LOW_BYTE, IMMEDIATE[name], `is.${name}`),
    ),
    ...among(BY_WORD).map((name) => () => out.equals(word, CONSTANT[name], `is.${name}`)),
  ];
  const headers = among(BY_HEADER);
  for (const [index, test] of tests.entries()) {
    if (index === tests.length - 1 && headers.length === 0) return out.branch(test(), yes, no);
    const next = out.block('other', out.here.cold || no.cold);
    out.branch(test(), yes, next);
    out.enter(next);
  }
  const header = headerOfObject(out, word, no);
  const lowByte = out.builder.CreateAnd(header, out.int(LOW_BYTE));
  const matches = headers.map((name) => out.equals(lowByte, HEADER[name], `is.${name}`));
  out.branch(
    matches.reduce((a, b) => out.builder.CreateOr(a, b)),
    yes,
    no,
  );
}

function headerOfObject(out: Writer, word: LLVM.Value, otherwise: Target): LLVM.Value {
  const next = out.block('object');
  out.branch(hasTag(out, word, 'object'), next, otherwise);
  out.enter(next);
  return loadHeader(out, word, TAG.object);
}

function branchOnShape(out: Writer, value: Value, shape: Shape, yes: Target, no: Target): void {
  const word = toWord(out, value);
  const number = out.shapeNumber(shape);
  const name = `is.${shape.name}`;
  if (kindsOfShape(shape) === KINDS.enum) {
    return out.branch(out.equals(word, payloadWord(IMMEDIATE.enum, number), name), yes, no);
  }
  const header =
    value.kinds === KINDS.record
      ? loadHeader(out, word, TAG.object)
      : headerOfObject(out, word, no);
  const plain = out.floatFields(shape).possible === 0 ? header : withoutRawFields(out, header);
  out.branch(out.equals(plain, recordHeader(number, slotCount(shape)), name), yes, no);
}
