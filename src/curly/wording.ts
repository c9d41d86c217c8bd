import { printType } from '../core/print-type';
import type { Type } from '../core/types';
import type { Finding } from '../diagnostics/finding';
import { textOf, type Span } from '../diagnostics/span';
import { nearestName } from '../diagnostics/suggest';
import type { Problem } from './problems';
import { CURLY_NOTATION } from './notation';
import { isAnonymous, isUnion, labelOf } from './structures';

type Wording = Pick<Finding, 'message' | 'hint' | 'related' | 'fix'>;

export function wordProblem(problem: Problem): Finding {
  return {
    code: `curly-${problem.kind}`,
    severity: problem.kind === 'lost-assignment' ? 'warning' : 'error',
    span: 'span' in problem ? problem.span : problem.name.span,
    ...word(problem, 'name' in problem ? `\`${problem.name.text}\`` : ''),
  };
}

function word(problem: Problem, name: string): Wording {
  switch (problem.kind) {
    case 'unknown-name':
      return {
        message: `${name} is not defined`,
        hint: didYouMean(problem.suggestion),
      };
    case 'unknown-type':
      return {
        message: `the type ${name} is not defined`,
        hint:
          didYouMean(problem.suggestion) ??
          'Define it first with `type` or `enum`. Only a product or union may contain itself.',
      };
    case 'type-as-value':
      return {
        message: `${name} is a type, but a value is expected here`,
        hint: `Apply it to make a value: \`${problem.name.text} {…}\`.`,
      };
    case 'lisp-syntax':
      return { message: `${name} is a form of Lisp's syntax, which Curly cannot use` };
    case 'no-value-yet':
      return {
        message: `${name} is declared, but has no value yet`,
        hint: `Give it one first: \`${problem.name.text} = …\`.`,
      };
    case 'unknown-target':
      return {
        message: `there is no variable ${name} to assign to`,
        hint: `Inside a function or loop, make one with \`with ${problem.name.text} = …, …\`.`,
      };
    case 'lost-assignment':
      return {
        message: `${name} does not exist outside this assignment`,
        hint: `To keep the value, define ${name} on an earlier line.`,
      };
    case 'unknown-field':
      return {
        message: `no type has a field ${name}, and there is no such variable to index by`,
        hint: 'Define the type before this, or write the argument’s type.',
      };
    case 'not-a-constructor':
      return { message: `${name} is not a constructor, so it cannot be applied in a pattern` };
    case 'defined-later':
      return {
        message: `${name} is used before it is defined`,
        related: [{ span: problem.other, text: 'defined here' }],
      };
    case 'scattered-clauses':
      return {
        message: `${name} is already defined`,
        related: [{ span: problem.other, text: 'first defined here' }],
        hint: 'The clauses of a function must follow one another.',
      };
    case 'repeated':
      return { message: `the ${problem.what} ${name} appears twice` };
    case 'type-arguments':
      return { message: `the type ${name} takes ${counted(problem)}` };
    case 'constructor-arity':
      return { message: `the constructor ${name} takes ${counted(problem)}` };
    case 'clause-arity':
      return {
        message: `by its first clause or its declaration, ${name} takes ${counted(problem)}`,
      };
    case 'bad-intersection':
      return {
        message: `\`&\` joins fields, but ${show(problem.type)} has none`,
        hint: 'Give it a label, as in `x: Int & y: Int`, or make a product with `*`.',
      };
    case 'not-a-function':
      return {
        message: `expected a function, but ${quote(problem.span)} has the type ${show(problem.type)}`,
        hint: 'Writing values side by side applies the first. Is an operator or a comma missing?',
      };
    case 'not-a-function-name':
      return {
        message: `${quote(problem.span)} holds ${show(problem.type)}, but is given a function`,
        hint: 'A variable keeps its type. Choose another name, or declare its new type first.',
      };
    case 'surplus-argument':
      return {
        message: `this is one argument too many for a function of the type ${show(problem.type)}`,
        hint: 'To pass the result of one call to another, put it in parentheses: `f (g x)`.',
      };
    case 'bad-spread':
      return { message: `expected a product or a list to spread, but found ${show(problem.type)}` };
    case 'braces-mismatch':
      return { message: `these braces do not fit the expected type ${spellOut(problem.type)}` };
    case 'not-indexable':
      return {
        message: `expected a product, union or sequence before \`.\`, but found ${show(problem.type)}`,
      };
    case 'function-as-sequence':
      return {
        message: `expected a sequence, but found a function of the type ${show(problem.type)}`,
        hint: 'After `in`, a call needs parentheses: `for i in (range 0 10) …`.',
      };
    case 'no-member': {
      const labels = problem.members.map((member) => member.replaceAll('`', ''));
      const text = nearestName(textOf(problem.span), labels);
      return {
        fix: text === undefined ? undefined : { span: problem.span, text },
        message: `${show(problem.type)} has no part ${quote(problem.span)}`,
        hint: problem.members.length > 0 ? `It has ${problem.members.join(', ')}.` : undefined,
      };
    }
    case 'stray-spread':
      return {
        message: '`*` spreads only among arguments or in a list',
        hint: 'Write `f (*values)` or `[first, *rest]`.',
      };
    case 'stray-control':
      return { message: `${quote(problem.span)} belongs in the body of a \`for\` or \`where\`` };
    case 'stray-definition':
      return {
        message: 'expected an expression, but found a definition',
        hint: 'Make it local: `with definition, expression`.',
      };
    case 'assigned-slice':
      return { message: 'expected one index to assign to, but found a slice' };
    case 'added-strings':
      return {
        message: '`+` adds numbers, but this is a String',
        hint: 'Join strings by writing them side by side: `"a" "b"`, or `"" first second`.',
      };
  }
}

function didYouMean(name: string | undefined): string | undefined {
  return name && `Did you mean \`${name}\`?`;
}

function counted({ wanted, given }: { wanted: number; given: number }): string {
  return `${wanted} argument${wanted === 1 ? '' : 's'}, but here it has ${given}`;
}

function quote(span: Span): string {
  const text = textOf(span);
  return text.length > 30 || text.includes('\n') ? 'this' : `\`${text}\``;
}

function show(type: Type): string {
  return printType(type, CURLY_NOTATION);
}

/** A named product or union, followed by its parts. */
function spellOut(type: Type): string {
  const fields = type.kind === 'named' ? type.name.shapes.flatMap((shape) => shape.fields) : [];
  if (type.kind !== 'named' || isAnonymous(type.name) || fields.length === 0) return show(type);
  const parts = fields.map((field) =>
    [labelOf(field) ?? [], field.type ? show(field.type) : []].flat().join(': '),
  );
  return `${show(type)}, which is ${parts.join(isUnion(type.name) ? ' | ' : ' * ')}`;
}
