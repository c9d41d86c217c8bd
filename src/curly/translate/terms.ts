/** Terms → core expressions. */
import { Builder } from '../../core/builder';
import type { Expression } from '../../core/expression';
import type { Inferred } from '../../core/oracle';
import { placeOf } from '../../diagnostics/position';
import { textOf } from '../../diagnostics/span';
import { withoutParentheses, type Term, type TermOf } from '../syntax/tree';
import { translateApplication } from './application';
import { translateAssign, translateSplit, translateUpdate, translateWith } from './assignments';
import { translateAttribute } from './attributes';
import { bind, callLibrary, fail, type Context, type Scope } from './context';
import { convert } from './convert';
import { translateBraces, translateList } from './literals';
import { translateName } from './names';
import { arithmetic, translateInfix } from './operators';
import { PatternTranslator } from './patterns';

export function translateTerm(
  context: Context,
  term: Term,
  scope: Scope,
  expected?: Inferred,
): Expression {
  return convert(context, unconverted(context, scope, term, expected), expected);
}

function unconverted(context: Context, scope: Scope, term: Term, expected?: Inferred): Expression {
  const { span } = term;
  switch (term.kind) {
    case 'name':
      return translateName(context, scope, term);
    case 'literal':
      return new Builder(span).constant(term.value);
    case 'group':
      return translateResult(context, scope, term, term.operand, expected);
    case 'negate':
      return arithmetic(context, scope, term, '-', [term.operand]);
    case 'infix':
      return translateInfix(context, scope, term);
    case 'apply':
      return translateApplication(context, scope, term, expected);
    case 'attribute':
      return translateAttribute(
        context,
        scope,
        context.translate(term.target, scope),
        term.key,
        span,
      );
    case 'list':
      return translateList(context, scope, term, expected);
    case 'braces':
      return translateBraces(context, scope, term.items, span, expected);
    case 'if':
      return translateIf(context, scope, term, expected ?? context.oracle.unknown());
    case 'with':
      return translateWith(context, scope, term, expected);
    case 'match':
      return translateMatch(context, scope, term, expected ?? context.oracle.unknown());
    case 'for':
    case 'for-all':
    case 'for-some':
    case 'where':
      return translateLoop(context, scope, term, expected);
    case 'pass':
    case 'stop':
      if (!scope.inLoop) return fail(context, { kind: 'stray-control', span });
      return { kind: term.kind, span };
    case 'debug':
      return translateDebug(context, scope, term, expected);
    case 'assign':
      return translateAssign(context, scope, term);
    case 'split':
      return translateSplit(context, scope, term);
    case 'update':
      return translateUpdate(context, scope, term);
    case 'spread':
      return fail(context, { kind: 'stray-spread', span });
    case 'declare':
    case 'clause':
      return fail(context, { kind: 'stray-definition', span });
  }
}

/** Translates a part whose value is that of the whole. */
function translateResult(
  context: Context,
  scope: Scope,
  whole: Term,
  part: Term,
  expected?: Inferred,
): Expression {
  const inner = scope.element === whole ? { ...scope, element: part } : scope;
  return context.translate(part, inner, expected);
}

/** The first branch's type is expected of the second, unless `type` is known already. */
function translateIf(
  context: Context,
  scope: Scope,
  term: TermOf<'if'>,
  type: Inferred,
): Expression {
  const { span } = term;
  const test = context.translate(term.test, scope, context.types.builtIn('Bool'));
  const otherwise: Term | undefined =
    term.alternative ?? (scope.element === term ? { kind: 'pass', span } : undefined);
  if (!otherwise) {
    const build = new Builder(span);
    const consequent = build.sequence([context.translate(term.consequent, scope)], build.unit());
    return { kind: 'if', test, consequent, span };
  }
  const consequent = translateResult(context, scope, term, term.consequent, type);
  const second = translateResult(context, scope, term, otherwise, type);
  const alternative = context.numberKinds.keepingTo(consequent, second);
  return { kind: 'if', test, consequent, alternative, span };
}

function translateMatch(
  context: Context,
  scope: Scope,
  term: TermOf<'match'>,
  type: Inferred,
): Expression {
  const subject = context.translate(term.subject, scope);
  const clauses = term.arms.map((arm) => {
    const translator = new PatternTranslator(context, scope);
    const pattern = translator.translateArm(arm.pattern, context.oracle.typeOf(subject));
    const body = translateResult(context, translator.scope, term, arm.body, type);
    return { pattern, body: translator.around(body) };
  });
  return { kind: 'match', subject, clauses, span: term.span };
}

function translateLoop(
  context: Context,
  scope: Scope,
  term: TermOf<'for' | 'for-all' | 'for-some' | 'where'>,
  expected?: Inferred,
): Expression {
  const { oracle, types } = context;
  const { kind, span } = term;
  const sequence = context.translate(term.sequence, scope);
  if (types.signatureOf(oracle.typeOf(sequence))) {
    const type = oracle.generalise(oracle.typeOf(sequence));
    return fail(context, { kind: 'function-as-sequence', span: term.sequence.span, type });
  }
  const build = new Builder(span);
  const variable = new Builder(term.variable.span).local(term.variable.text);
  context.names?.defined(term.variable, variable);
  const type = types.elementOf(oracle.typeOf(sequence));
  const inner = { ...bind(scope, variable.name, { variable, type }), inLoop: true };
  const clauses = [{ variable, sequence }];
  if (kind === 'for') {
    const wanted = types.elementWantedBy(expected);
    const body = context.translate(term.body, { ...inner, element: term.body }, wanted);
    return { kind, clauses, body, span };
  }
  const test = context.translate(term.body, inner, types.builtIn('Bool'));
  if (kind !== 'where') return { kind, clauses, body: test, span };
  const body = build.if(test, build.reference(variable), { kind: 'pass', span });
  return { kind: 'for', clauses, body, span };
}

function translateDebug(
  context: Context,
  scope: Scope,
  term: TermOf<'debug'>,
  expected?: Inferred,
): Expression {
  const value = context.translate(term.operand, scope, expected);
  if (!context.debug) return value;
  const build = new Builder(term.span);
  const text = textOf(withoutParentheses(term.operand).span).replace(/\s*\n\s*/g, ' ');
  const place = build.string(placeOf(term.span));
  return callLibrary(context, term.span, '%curly-debug', value, build.string(text), place);
}
