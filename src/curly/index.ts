/** The second front end: Curly text → core. */
import type { Finding } from '../diagnostics/finding';
import type { Source } from '../diagnostics/span';
import type { ReadOptions } from '../read';
import { parse } from './syntax/parser';
import { wordSyntaxProblem } from './syntax/problems';
import { statementTree, type TreeNode } from './tree-view';

export { CurlyFrontEnd, type CurlyOptions } from './front-end';
export { completeness, continuesStatement, isBlankLine } from './syntax/completeness';
export { parse, type Parsed } from './syntax/parser';
export { parseRecovering } from './syntax/recovery';
export { CURLY_NOTATION } from './notation';
export { tokenizeCurly } from './visible-tokens';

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
