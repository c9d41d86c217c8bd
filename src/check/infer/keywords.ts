/** Keyword arguments. `#:mark` is a keyword only to a procedure whose type has keys, and else a symbol. */
import { type FunctionHead, type Node, parameterNamed } from '../graph/node';
import type { KeywordFault } from '../problem';
import type { Inference } from './inference';
import { type Application, argumentOf, type Operand } from './operand';
import { constantOf } from './syntax';

/** Checks the keyword arguments of a call, and gives the operands that come before them. */
export function passKeywords(
  inference: Inference,
  procedure: Node,
  { required, keys }: FunctionHead,
  application: Application,
): readonly Operand[] {
  const { operands, callee } = application;
  if (!keys) return operands;
  const first = operands.findIndex((operand) => keywordOf(operand) !== undefined);
  // A required parameter takes whatever stands in its place, unless that is one of its own keys.
  const start = operands.findIndex((operand, index) => {
    const name = keywordOf(operand);
    return name !== undefined && (index >= required || (index === first && keys.includes(name)));
  });
  if (start < 0) return operands;

  const given = new Set<string>();
  for (const [index, operand] of operands.entries()) {
    if (index < start || (index - start) % 2 === 1) continue;
    const [name, value] = [keywordOf(operand), operands[index + 1]];
    const parameter = name === undefined ? undefined : parameterNamed(procedure, name);
    const refuse = (fault: KeywordFault): void =>
      inference.report({ kind: 'bad-keyword', span: operand.span, fault, name, callee, keys });
    if (name === undefined) refuse('positional');
    else if (!parameter) refuse('unknown');
    else if (!value || keys.includes(keywordOf(value) ?? '')) refuse('no-value');
    else if (given.has(name)) refuse('repeated');
    else {
      given.add(name);
      value.pass(parameter, argumentOf(application, index + 1));
      continue;
    }
    break;
  }
  return operands.slice(0, start);
}

export function keywordOf({ expression }: Operand): string | undefined {
  const datum = constantOf(expression);
  return datum?.kind === 'symbol' && datum.name.startsWith('#:') ? datum.name.slice(2) : undefined;
}
