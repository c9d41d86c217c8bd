/** What follows a dot: a field, an alternative, an index or a slice. */
import { Builder } from '../../core/builder';
import type { Expression, MatchClause, Pattern } from '../../core/expression';
import type { Inferred } from '../../core/oracle';
import { textOf, type Span } from '../../diagnostics/span';
import type { Term } from '../syntax/tree';
import type { Member } from '../structures';
import { callLibrary, faulty, typeOfUse, type Preamble, type Context, type Scope } from './context';
import { fieldsOf, inject } from './convert';
import { findName } from './names';
import type { Alternative } from './queries';

/** One step into a value. Its functions take the whole, which must be a variable for `write`. */
export interface Step {
  readonly type: Inferred;
  read(whole: Expression): Expression;
  /** A copy of the whole with the part replaced. A slice has none. */
  readonly write?: (whole: Expression, part: Expression) => Expression;
}

export function translateAttribute(
  context: Context,
  scope: Scope,
  target: Expression,
  key: Term,
  span: Span,
): Expression {
  const step = findStep(context, { scope, key, span }, context.oracle.typeOf(target));
  return step ? step.read(target) : faulty(span);
}

export interface Access {
  readonly scope: Scope;
  readonly key: Term;
  readonly span: Span;
  /** Where to evaluate an index that will be used twice. */
  readonly preamble?: Preamble;
}

/** Reports why, if there is none. */
export function findStep(context: Context, access: Access, whole: Inferred): Step | undefined {
  const { oracle, types } = context;
  const { key, scope, span } = access;
  let type = whole;
  if (types.isUnknown(type) && key.kind === 'name') {
    const variable = findName(context, scope, key.text);
    const [owner] = context.table.ownersOf(key);
    if (owner && !(variable && types.isNumeric(typeOfUse(context, variable)))) {
      type = types.instanceOf(owner);
      types.expect(whole, type);
    } else if (!variable) {
      if (!types.is(type, 'Any')) context.report({ kind: 'unknown-field', name: key });
      return undefined;
    }
  }
  if (types.is(type, 'Indexed') || oracle.fits(type, types.builtIn('Seq'))) {
    return positionStep(context, access, type) ?? indexStep(context, access, type);
  }

  const members = types.productOf(type)?.members ?? types.alternativesOf(type);
  const step = fieldStep(context, access, type) ?? alternativeStep(context, access, type);
  if (step) return step;
  const names = members.map(({ label }, index) => `\`${label ?? index}\``);
  const shown = oracle.generalise(type);
  if (members.length === 0) context.report({ kind: 'not-indexable', span, type: shown });
  else context.report({ kind: 'no-member', span: key.span, type: shown, members: names });
  return undefined;
}

function positionOf(members: readonly Member<Inferred>[], key: Term): number {
  if (key.kind === 'name') return members.findIndex(({ label }) => label === key.text);
  return key.kind === 'literal' && key.value.kind === 'integer' ? Number(key.value.value) : -1;
}

function fieldStep(context: Context, access: Access, whole: Inferred): Step | undefined {
  const product = context.types.productOf(whole);
  if (!product) return undefined;
  const { shape, members } = product;
  const { key, span } = access;
  const at = (index: number, type: Inferred): Step => ({
    type,
    read: (record) => ({ kind: 'field', shape, record, index, span }),
    write: (record, part) => {
      const fields = fieldsOf(product, record);
      return { kind: 'construct', shape, fields: fields.with(index, part), span };
    },
  });
  const index = positionOf(members, key);
  const member = members[index];
  if (member) return at(index, member.type);
  // The alternatives of a union without a label are reached as if they were the product's own.
  for (const [position, { label, type }] of members.entries()) {
    const inner =
      label === undefined && key.kind === 'name' && labelledAlternatives(context, type, key);
    const step = inner && inner.length > 0 && alternativeStep(context, access, type);
    if (step) return compose(at(position, type), step);
  }
  return undefined;
}

function compose(outer: Step, inner: Step): Step {
  const { write } = outer;
  const writeInner = inner.write;
  return {
    type: inner.type,
    read: (whole) => inner.read(outer.read(whole)),
    write:
      write && writeInner && ((whole, part) => write(whole, writeInner(outer.read(whole), part))),
  };
}

function labelledAlternatives(context: Context, union: Inferred, key: Term): Alternative[] {
  const alternatives = context.types.alternativesOf(union);
  return alternatives.filter(({ label }) => key.kind === 'name' && label === key.text);
}

/**
 * `tree.leaf` is what that alternative holds, and `shape.radius` a field of whichever alternatives
 * have it. Either is an error at run time if the value is another alternative.
 */
function alternativeStep(context: Context, access: Access, union: Inferred): Step | undefined {
  const { oracle, types } = context;
  const { key, span } = access;
  const all = types.alternativesOf(union);
  const named = labelledAlternatives(context, union, key).map(({ shape, type }) => {
    const step: Step = { type, read: (payload) => payload, write: (_, part) => part };
    return { shape, step };
  });
  const holding = (): typeof named =>
    all.flatMap(({ shape, type }) => {
      const members = types.productOf(type)?.members ?? [];
      const step = members[positionOf(members, key)] && fieldStep(context, access, type);
      return step ? { shape, step } : [];
    });
  const found = named.length > 0 ? named : holding();
  const type = found[0]?.step.type;
  if (!type) return undefined;
  const routes = found.filter(({ step }) => oracle.fits(step.type, type));

  const build = new Builder(span);
  type Route = (typeof routes)[number];
  const choose = (
    subject: Expression,
    body: (route: Route, payload: Expression) => Expression,
  ): Expression => {
    const clauses = routes.map((route): MatchClause => {
      const variable = build.local('payload');
      const fields: Pattern[] = [{ kind: 'bind', variable, span }];
      const pattern: Pattern = { kind: 'shape', shape: route.shape, fields, span };
      return { pattern, body: body(route, build.reference(variable)) };
    });
    if (routes.length < all.length) {
      const variable = build.local('other');
      const wanted = build.string(textOf(key.span));
      const refuse = callLibrary(
        context,
        span,
        '%curly-no-part',
        build.reference(variable),
        wanted,
      );
      clauses.push({ pattern: { kind: 'bind', variable, span }, body: refuse });
    }
    return { kind: 'match', subject, clauses, span };
  };
  return {
    type,
    read: (whole) => choose(whole, ({ step }, payload) => step.read(payload)),
    write: (whole, part) =>
      build.named('part', part, (value) =>
        choose(whole, ({ shape, step }, payload) =>
          inject(shape, step.write?.(payload, value) ?? payload, span),
        ),
      ),
  };
}

/** A type has a part for each position up to the one that is read, so there is a limit. */
const MOST_POSITIONS = 16n;

/** `p.0`, where nothing says yet whether `p` is a product or a sequence, takes either. */
function positionStep(context: Context, access: Access, whole: Inferred): Step | undefined {
  const { oracle, types } = context;
  const { key, span, preamble } = access;
  const isOpen = oracle.headOf(whole).kind === 'unknown' || types.is(whole, 'Indexed');
  if (!isOpen || preamble || key.kind !== 'literal' || key.value.kind !== 'integer')
    return undefined;
  if (key.value.value >= MOST_POSITIONS) return undefined;
  const position = new Builder(key.span).constant(key.value);
  return {
    type: oracle.unknown(),
    read: (value) => callLibrary(context, span, '%curly-part', value, position),
  };
}

function indexStep(context: Context, access: Access, sequence: Inferred): Step {
  const { oracle, types } = context;
  const { key, scope, span, preamble } = access;
  const element = types.elementOf(sequence);
  const translated = context.translate(key, scope);
  const index = preamble?.hold('index', translated) ?? translated;
  const helper = (name: string, ...operands: Expression[]): Expression =>
    callLibrary(context, span, name, ...operands);
  if (!types.is(oracle.typeOf(index), 'Gen', 'List', 'Seq', 'Indexed', 'Pair', 'Vector')) {
    types.expect(oracle.typeOf(index), types.builtIn('Int'));
    return {
      type: element,
      read: (whole) => helper('%curly-index', whole, index),
      write: (whole, part) => helper('%curly-replace', whole, index, part),
    };
  }
  const slice = (whole: Expression): Expression => helper('%curly-slice', whole, index);
  return types.is(sequence, 'String')
    ? { type: sequence, read: (whole) => helper('list->string', slice(whole)) }
    : { type: types.builtIn('List'), read: slice };
}
