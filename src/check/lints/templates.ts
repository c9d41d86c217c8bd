/** A literal template of `format`, against the arguments that follow it. */
import type { Call, Expression } from '../../core/expression';
import { traitsNamedBy } from '../../core/library';
import { isAnything, kindOf } from '../graph/node';
import { toType } from '../graph/to-type';
import type { Inference } from '../infer/inference';
import { constantOf } from '../infer/syntax';
import type { Problem } from '../problem';

/** What each directive of `library/io/format.scm` takes. */
const DIRECTIVES: Readonly<Record<string, 'value' | 'number' | 'nothing'>> = {
  a: 'value',
  s: 'value',
  d: 'number',
  b: 'number',
  o: 'number',
  x: 'number',
  f: 'number',
  e: 'number',
  $: 'number',
  n: 'nothing',
  '%': 'nothing',
  '~': 'nothing',
};

/** Those of `format-control.scm`, some of which take any number of arguments. */
const CONTROL = /[{^[(?*pcyrg&_/t!\n]/i;

const PARAMETER = String.raw`(?:\d+|'.|v)?`;
const DIRECTIVE = new RegExp(`~(${PARAMETER}(?:,${PARAMETER})*)(?:@:?|:?@?)(.?)`, 'gisu');

export function templateFault(inference: Inference, call: Call): Problem | undefined {
  if (!traitsNamedBy(call.callee, inference.library)['takes-template']) return undefined;
  const place = isDestination(inference, call.operands[0]) ? 1 : 0;
  const [template, ...values] = call.operands.slice(place);
  const literal = constantOf(template);
  if (!template || literal?.kind !== 'string') return undefined;
  const { span } = template;

  const wanted: { readonly directive: string; readonly takes: string }[] = [];
  for (const [directive, parameters = '', letter = ''] of literal.value.matchAll(DIRECTIVE)) {
    if (CONTROL.test(letter)) return undefined;
    const takes = DIRECTIVES[letter.toLowerCase()];
    if (!takes) return { kind: 'format-mismatch', span, fault: { kind: 'unknown', directive } };
    // The parameter v is itself an argument.
    for (const [parameter] of parameters.matchAll(/'.|v/gisu)) {
      if (parameter.length === 1) wanted.push({ directive, takes: 'value' });
    }
    if (takes !== 'nothing') wanted.push({ directive, takes });
  }
  if (wanted.length !== values.length) {
    const fault = { kind: 'count', wanted: wanted.length, given: values.length } as const;
    return { kind: 'format-mismatch', span, fault };
  }
  // The Scheme dialect's types are only guesses, but for those of literals.
  for (const [index, value] of values.entries()) {
    const [{ directive = '', takes } = {}, node] = [wanted[index], inference.types.get(value)];
    if (!node || takes !== 'number') continue;
    if (!inference.settings.isTyped && value.kind !== 'constant') continue;
    if (isAnything(node) || ['number', 'unknown', 'never'].includes(kindOf(node))) continue;
    const fault = { kind: 'not-a-number', directive, found: toType(node) } as const;
    return { kind: 'format-mismatch', span: value.span, fault };
  }
  return undefined;
}

/** `#t`, `#f` or a port may come before the template. */
function isDestination({ types }: Inference, first: Expression | undefined): boolean {
  const node = first && types.get(first);
  const type = node && toType(node);
  return type?.kind === 'named' && ['Bool', 'Port'].includes(type.name.text);
}
