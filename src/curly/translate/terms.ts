/** Terms → core expressions. */
import { Builder } from '../../core/builder';
import type { Expression } from '../../core/expression';
import type { Type } from '../../core/types';
import { placeOf } from '../../diagnostics/position';
import { textOf } from '../../diagnostics/span';
import { withoutParentheses, type Term, type TermOf } from '../syntax/tree';
import { builtIn } from '../types/structures';
import { translateApplication } from './application';
import { translateAssign, translateSplit, translateUpdate, translateWith } from './assignments';
import { translateAttribute } from './attributes';
import { bind, callLibrary, fail, type Context, type Scope, type Translated } from './context';
import { convert, keepingTo } from './convert';
import { translateBraces, translateList, typeOfAtom } from './literals';
import { translateName } from './names';
import { arithmetic, translateInfix } from './operators';
import { PatternTranslator } from './patterns';

export function translateTerm(
  context: Context,
  term: Term,
  scope: Scope,
  expected: Type = context.guesser.fresh(),
): Translated {
  return convert(context, unconverted(context, scope, term, expected), expected);
}

function unconverted(context: Context, scope: Scope, term: Term, expected: Type): Translated {
  const { span } = term;
  switch (term.kind) {
    case 'name':
      return translateName(context, scope, term);
    case 'literal':
      return { code: new Builder(span).constant(term.value), type: typeOfAtom(term.value) };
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
      return translateIf(context, scope, term, expected);
    case 'with':
      return translateWith(context, scope, term, expected);
    case 'match':
      return translateMatch(context, scope, term, expected);
    case 'for':
    case 'for-all':
    case 'for-some':
    case 'where':
      return translateLoop(context, scope, term, expected);
    case 'pass':
    case 'stop':
      if (!scope.inLoop) return fail(context, { kind: 'stray-control', span });
      return { code: { kind: term.kind, span }, type: expected };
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
  expected: Type,
): Translated {
  const inner = scope.element === whole ? { ...scope, element: part } : scope;
  return context.translate(part, inner, expected);
}

function translateIf(context: Context, scope: Scope, term: TermOf<'if'>, type: Type): Translated {
  const { span } = term;
  const test = context.translate(term.test, scope, builtIn('Bool')).code;
  const otherwise: Term | undefined =
    term.alternative ?? (scope.element === term ? { kind: 'pass', span } : undefined);
  if (!otherwise) {
    const build = new Builder(span);
    const consequent = build.sequence(
      [context.translate(term.consequent, scope).code],
      build.unit(),
    );
    return { code: { kind: 'if', test, consequent, span }, type: builtIn('Unit') };
  }
  const first = translateResult(context, scope, term, term.consequent, type);
  const known = context.guesser.resolve(first.type);
  const second = translateResult(context, scope, term, otherwise, type);
  const [consequent, alternative] = [first.code, keepingTo(context, known, second)];
  return { code: { kind: 'if', test, consequent, alternative, span }, type };
}

function translateMatch(
  context: Context,
  scope: Scope,
  term: TermOf<'match'>,
  type: Type,
): Translated {
  const subject = context.translate(term.subject, scope);
  const clauses = term.arms.map((arm) => {
    const translator = new PatternTranslator(context, scope);
    const pattern = translator.translateArm(arm.pattern, subject.type);
    const body = translateResult(context, translator.scope, term, arm.body, type);
    return { pattern, body: translator.around(body.code) };
  });
  return { code: { kind: 'match', subject: subject.code, clauses, span: term.span }, type };
}

function translateLoop(
  context: Context,
  scope: Scope,
  term: TermOf<'for' | 'for-all' | 'for-some' | 'where'>,
  expected: Type,
): Translated {
  const { guesser } = context;
  const { kind, span } = term;
  const sequence = context.translate(term.sequence, scope);
  if (guesser.resolve(sequence.type).kind === 'function') {
    const { type } = sequence;
    return fail(context, { kind: 'function-as-sequence', span: term.sequence.span, type });
  }
  const build = new Builder(span);
  const variable = new Builder(term.variable.span).local(term.variable.text);
  const element = guesser.elementOf(sequence.type);
  const inner = { ...bind(scope, variable.name, { variable, type: element }), inLoop: true };
  const clauses = [{ variable, sequence: sequence.code }];
  if (kind === 'for') {
    const result = guesser.fresh();
    const type = builtIn('Gen', result);
    guesser.unify(type, expected);
    const body = context.translate(term.body, { ...inner, element: term.body }, result).code;
    return { code: { kind, clauses, body, span }, type };
  }
  const test = context.translate(term.body, inner, builtIn('Bool')).code;
  if (kind !== 'where') return { code: { kind, clauses, body: test, span }, type: builtIn('Bool') };
  const body = build.if(test, build.reference(variable), { kind: 'pass', span });
  return { code: { kind: 'for', clauses, body, span }, type: builtIn('Gen', element) };
}

function translateDebug(
  context: Context,
  scope: Scope,
  term: TermOf<'debug'>,
  expected: Type,
): Translated {
  const value = context.translate(term.operand, scope, expected);
  if (!context.debug) return value;
  const build = new Builder(term.span);
  const text = textOf(withoutParentheses(term.operand).span).replace(/\s*\n\s*/g, ' ');
  const operands: Expression[] = [value.code, build.string(text), build.string(placeOf(term.span))];
  return { code: callLibrary(context, term.span, '%curly-debug', ...operands), type: value.type };
}
