/**
 * `foreign-procedure` and `foreign-callable`, which follow Chez Scheme's. Each becomes a lambda that
 * calls the library's conversions, so the checker infers its type from their signatures:
 *
 *     (foreign-procedure "abs" (int) int)
 *     (begin (%link-foreign "abs" 0)
 *            (lambda (a) (%from-c-integer (%foreign-call (%to-c-integer a 32 …)))))
 */
import { Builder } from '../../core/builder';
import type { Expression, Local } from '../../core/expression';
import { bitsOf, cTypes, type CType, stackWordsOf } from '../../core/foreign';
import { MACHINE_TYPE } from '../../core/native-constants';
import { packedType } from '../../core/types';
import type { Span } from '../../diagnostics/span';
import type { Datum } from '../../read/datum';
import type { Expander } from '../expander';
import { expectAtMost, listAt, operandAt } from '../shapes';
import { Fault, type Form, isNamed, itemsOf, listOf } from '../syntax';
import { unknownCType } from '../wording/foreign';
import { wrongPart } from '../wording/forms';

type Named = CType & { readonly name: string };

interface Parts {
  readonly subject: Expression;
  readonly parameters: readonly Named[];
  readonly result: Named | undefined;
  readonly givesErrno: boolean;
}

/** They all mean the one convention that Linux has, but for `__errno` and `__varargs_after`. */
const CONVENTIONS = ['__cdecl', '__collect_safe', '__atomic', '__varargs', '__errno'];

export function expandForeignProcedure(form: Form, expander: Expander): Expression {
  const { subject, parameters, result, givesErrno } = partsOf(form, 'a name', expander);
  const code = new Conversions(form.span, expander);
  const { build } = code;
  const isLiteral = subject.kind === 'constant' && subject.datum.kind === 'string';
  const name = isLiteral ? subject.datum.value : undefined;
  const machine = parameters.map((type) => type.machine);
  const signature = { name, parameters: machine, result: result?.machine };
  const stub = build.local('stub');
  const who = build.symbol(name ?? 'a C function');

  const slots = parameters.map((type, index) => {
    const [given, held] = [build.local(`argument${index + 1}`), build.local(type.name)];
    const value = code.toC(type, build.reference(given), who, `argument ${index + 1}`);
    const isPointer = type.unitBytes !== undefined || type.conversion === 'pointer';
    return { given, variable: held, value, isPointer };
  });
  const operands = slots.map(({ variable, isPointer }) =>
    isPointer ? code.call('%c-address', build.reference(variable)) : build.reference(variable),
  );
  if (name === undefined) operands.unshift(build.reference(stub));
  const call = { kind: 'primitive', name: '%foreign-call', operands, signature } as const;
  const pins = slots
    .filter(({ isPointer }) => isPointer)
    .map(({ variable }) => build.primitive('%keep-alive', build.reference(variable)));

  // A result may point into an argument, so it is converted while they are still pinned.
  const converted = code.fromC(result, { ...call, span: form.span });
  const body = build.named('result', converted, (value) =>
    build.sequence(pins, givesErrno ? code.call('values', value, code.call('get-errno')) : value),
  );
  const yielding = build.sequence([code.call('%yield-console!')], body);
  const lambda = build.lambda(
    slots.map(({ given }) => given),
    slots.reduceRight((inner, { variable, value }) => build.let(variable, value, inner), yielding),
  );
  const link = code.call('%link-foreign', subject, build.integer(stackWordsOf(signature)));
  return build.let(stub, link, { ...lambda, name });
}

export function expandForeignCallable(form: Form, expander: Expander): Expression {
  const { subject, parameters, result } = partsOf(form, 'a procedure', expander);
  if (result?.unitBytes !== undefined) {
    const expected = 'a result that outlives the call, such as a void* from foreign-alloc';
    throw new Fault(wrongPart(form, form.operands.at(-1) ?? form.datum, expected));
  }
  const code = new Conversions(form.span, expander);
  const { build } = code;
  const typeOf = ({ machine }: CType): Expression => build.integer(MACHINE_TYPE[machine]);
  const procedure = build.local('procedure');
  const taken = parameters.map((type): [Local, Expression] => [
    build.local(type.name),
    code.fromC(type, build.primitive('%callback-argument', typeOf(type))),
  ]);
  const call = build.call(procedure, ...taken.map(([local]) => build.reference(local)));
  const who = build.symbol('foreign-callable');
  const answer = result
    ? build.primitive('%callback-result', typeOf(result), code.toC(result, call, who, 'the result'))
    : call;
  const body = taken.reduceRight((inner, [local, value]) => build.let(local, value, inner), answer);
  const callable = code.call('%make-callable', build.reference(procedure), build.lambda([], body));
  return build.let(procedure, subject, callable);
}

/** `(%c-types)`, for `foreign-ref`: each type that memory can hold, as `(name index bits conversion)`. */
export function cTypeList(span: Span): Expression {
  const symbol = (name: string): Datum => ({ kind: 'symbol', name, span });
  const integer = (value: number): Datum => ({ kind: 'integer', value: BigInt(value), span });
  const rows = [...cTypes()].flatMap(([name, { machine, conversion, unitBytes }]) => {
    const sizes = [integer(MACHINE_TYPE[machine]), integer(bitsOf(machine))];
    return unitBytes ? [] : [listOf([symbol(name), ...sizes, symbol(conversion)], undefined, span)];
  });
  return { kind: 'constant', datum: listOf(rows, undefined, span), span };
}

function partsOf(whole: Form, subject: string, expander: Expander): Parts {
  const count = whole.operands.findIndex((datum) => !isConvention(datum));
  const conventions = count < 0 ? whole.operands : whole.operands.slice(0, count);
  const form = { ...whole, operands: whole.operands.slice(conventions.length) };
  const written = operandAt(form, 0, subject);
  const parameters = listAt(form, 1, 'a list of C types').map(cType);
  const result = operandAt(form, 2, 'the C type of its result');
  expectAtMost(form, 3);
  if (result.kind === 'symbol' && cTypes().get(result.name)?.element)
    throw new Fault(wrongPart(form, result, 'a result of a known size, or a void*'));
  const fixed = conventions.map(fixedCount).find((it) => it !== undefined) ?? Infinity;
  return {
    subject: expander.expression(written, form.scope),
    // C promotes a variadic `float`.
    parameters: parameters.map((type, index) =>
      index >= fixed && type.machine === 'f32' ? { ...type, machine: 'f64' } : type,
    ),
    result: isNamed(result, 'void') ? undefined : cType(result),
    givesErrno: conventions.some((datum) => isNamed(datum, '__errno')),
  };
}

function isConvention(datum: Datum): boolean {
  if (datum.kind === 'boolean') return !datum.value;
  return fixedCount(datum) !== undefined || CONVENTIONS.some((name) => isNamed(datum, name));
}

function fixedCount(convention: Datum): number | undefined {
  if (isNamed(convention, '__varargs')) return 1;
  const [head, count] = itemsOf(convention) ?? [];
  const isAfter = head && isNamed(head, '__varargs_after') && count?.kind === 'integer';
  return isAfter ? Number(count.value) : undefined;
}

/** By its spelling, as a program may well have a procedure called `double`. */
function cType(datum: Datum): Named {
  const type = datum.kind === 'symbol' && cTypes().get(datum.name);
  if (!type) throw new Fault(unknownCType(datum));
  return { ...type, name: datum.name };
}

class Conversions {
  readonly build: Builder;

  constructor(
    private readonly span: Span,
    private readonly expander: Expander,
  ) {
    this.build = new Builder(span);
  }

  call(name: string, ...operands: Expression[]): Expression {
    return this.expander.callLibrary(name, operands, this.span);
  }

  toC(type: Named, value: Expression, who: Expression, place: string): Expression {
    const { build } = this;
    const about = build.symbol(`${place} (${type.name})`);
    if (type.element) {
      const packed = { kind: 'named', name: packedType(type.element), arguments: [] } as const;
      const typed = { kind: 'the', type: packed, value, span: this.span } as const;
      return this.call('%to-c-packed', typed, build.symbol(type.element), who, about);
    }
    const bits = build.integer(bitsOf(type.machine));
    return this.call(`%to-c-${type.conversion}`, value, bits, who, about);
  }

  fromC(type: Named | undefined, value: Expression): Expression {
    if (!type) return this.build.sequence([value], this.build.unit());
    const unit = type.unitBytes === undefined ? [] : [this.build.integer(type.unitBytes)];
    return this.call(`%from-c-${type.conversion}`, value, ...unit);
  }
}
