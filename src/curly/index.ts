/** The second front end: Curly text → core. */
import type { Finding } from '../diagnostics/finding';
import type { Source } from '../diagnostics/span';
import type { ReadOptions } from '../read';
import { tokenize } from './syntax/lexer';
import { parse } from './syntax/parser';
import { wordSyntaxProblem } from './syntax/problems';
import { CLOSERS, type Token } from './syntax/tokens';
import { statementTree, type TreeNode } from './tree-view';

export { CurlyFrontEnd, type CurlyOptions } from './front-end';
export { completeness, continuesStatement, isBlankLine } from './syntax/completeness';
export { parse, type Parsed } from './syntax/parser';
export { parseRecovering } from './syntax/recovery';
export { CURLY_NOTATION } from './notation';

/** The visible tokens of any text, under the names of kinds that the Lisp reader uses. */
export function tokenizeCurly(text: string): { kind: string; start: number; end: number }[] {
  return tokenize({ name: '', text, firstLine: 1 })
    .filter(({ kind }) => kind !== 'newline' && kind !== 'end')
    .map((token) => ({ kind: kindOf(token), start: token.span.start, end: token.span.end }));
}

export function curlyTrees(
  source: Source,
  { start, end, observer }: ReadOptions = {},
): { trees: TreeNode[]; findings: Finding[] } {
  const parsed = parse(source, start, end, observer);
  return {
    trees: parsed.flatMap((each) =>
      each.kind === 'statement' ? statementTree(each.statement) : [],
    ),
    findings: parsed.flatMap((each) =>
      each.kind === 'problem' ? wordSyntaxProblem(each.problem) : [],
    ),
  };
}

function kindOf(token: Token): string {
  if (token.kind === 'name') return 'symbol';
  if (token.kind === 'bracket') return CLOSERS.has(token.text) ? 'open' : 'close';
  if (token.kind !== 'literal') return token.kind;
  return token.value.kind === 'integer' || token.value.kind === 'float'
    ? 'number'
    : token.value.kind;
}
