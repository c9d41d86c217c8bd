/** The comment above a definition, which documents it if it has no docstring. */
import { startOfLine } from '../diagnostics/position';
import type { Span } from '../diagnostics/span';

/** A declaration may stand between the comment and the definition. */
export function commentAbove(
  { source: { text }, start }: Span,
  isCurly: boolean,
): string | undefined {
  const [mark, declaration] = isCurly
    ? [/^\s*#+(?!!) ?/, /^[\w']+\??:[^=]*$/]
    : [/^\s*;+ ?/, /^\s*\(: /];
  if (text.slice(startOfLine(text, start), start).trim() !== '') return undefined;
  const lines: string[] = [];
  for (let end = startOfLine(text, start) - 1; end > 0; end = startOfLine(text, end) - 1) {
    const line = text.slice(startOfLine(text, end), end);
    if (mark.test(line)) lines.unshift(line.replace(mark, ''));
    else if (lines.length > 0 || !declaration.test(line)) break;
  }
  return lines.length > 0 ? lines.join('\n') : undefined;
}
