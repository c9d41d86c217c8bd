/** The instructions of each primitive. Its operands have been checked by now, but not its indices. */
import type { KindName } from '../../core/kinds';
import { PRIMITIVES, nativeName, type PrimitiveName } from '../../core/primitives';
import type { INLINE_PRIMITIVES } from '../../core/primitives/inline';
import type { Arithmetic } from '../../specialise/arithmetic';
import { FUNCTION } from '../bridge';
import { blamed } from '../faults';
import { STUBBED_PRIMITIVES, callHelper, helper, primitiveStub } from '../runtime';
import type { Held } from '../values';
import type { Writer } from '../writer';
import { ON_IMMEDIATES } from './immediates';
import { ON_OBJECTS } from './objects';
import { ON_PACKED } from './packed';
import { ON_SEQUENCES } from './sequences';
import { ON_VECTORS } from './vectors';
import { unit, type Emitter, type Operands } from './words';

/** These have become tests, checks, literals and calls by now. Arithmetic has a file of its own. */
type Elsewhere = '%is?' | '%expect' | '%unit' | '%eof' | '%apply' | Arithmetic;

/** The type makes an inline primitive without instructions an error. */
const EMITTERS: Readonly<
  Record<Exclude<keyof typeof INLINE_PRIMITIVES, Elsewhere>, Emitter> &
    Partial<Record<PrimitiveName, Emitter>>
> = { ...ON_IMMEDIATES, ...ON_OBJECTS, ...ON_SEQUENCES, ...ON_VECTORS, ...ON_PACKED };

export function callsStub(out: Writer, primitive: PrimitiveName | undefined): boolean {
  return out.style === 'baseline' && STUBBED_PRIMITIVES.some((stubbed) => stubbed === primitive);
}

export function emitPrimitive(
  out: Writer,
  primitive: PrimitiveName,
  operands: Operands,
  name: string,
): Held {
  if (!callsStub(out, primitive))
    return EMITTERS[primitive]?.(out, operands, name) ?? callNative(out, primitive, operands, name);
  const stub = primitiveStub(primitive);
  const words = stub.parameters.map((_, index) =>
    index < operands.all.length ? operands.word(index) : blamed(out),
  );
  return { word: callHelper(out, stub, words, name || primitive.slice(1)) };
}

function callNative(out: Writer, primitive: PrimitiveName, operands: Operands, name: string): Held {
  const { parameters, result, pure } = PRIMITIVES[primitive];
  const forms = parameters.map((it): 'float' | 'word' => (it === 'float' ? 'float' : 'word'));
  const resultForms: Partial<Record<KindName, 'float' | 'flag' | 'nothing'>> = {
    float: 'float',
    boolean: 'flag',
    unit: 'nothing',
    never: 'nothing',
  };
  const form = resultForms[result] ?? 'word';
  const readsHeap = parameters.some((it) => it !== 'float' && it !== 'fixnum');
  const flags =
    (pure ? (readsHeap ? FUNCTION.readOnly : FUNCTION.readNone) : 0) |
    (form === 'flag' ? FUNCTION.zeroExtendResult : 0) |
    (result === 'never' ? FUNCTION.noReturn : 0);
  const values = forms.map((it, index) => operands[it](index));
  const call = callHelper(out, helper(nativeName(primitive), form, forms, flags), values, name);
  return form === 'nothing' ? unit(out) : { [form]: call };
}
