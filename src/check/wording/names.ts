import { nearestName } from '../../diagnostics/suggest';
import type { Voice, Words } from '.';
import { slipFix, slipHint } from './calls';
import type { ProblemOf } from './phrases';

/** What other languages call things. */
const TRANSLATIONS: Readonly<Record<string, string>> = {
  def: 'define',
  defun: 'define',
  defn: 'define',
  fn: 'lambda',
  fun: 'lambda',
  setq: 'set!',
  progn: 'begin',
  println: 'display',
  princ: 'display',
  mod: 'modulo',
  len: 'length',
  nth: 'list-ref',
  rest: 'cdr',
  head: 'car',
  tail: 'cdr',
  'empty?': 'null?',
  foldl: 'fold-left',
  foldr: 'fold-right',
  mapcar: 'map',
  sum: 'apply +',
  enumerate: 'in-indexed',
  'remove-duplicates': 'delete-duplicates',
  'hash-ref': 'hash-table-ref',
  'hash-set!': 'hash-table-set!',
  'make-hash': 'make-hash-table',
  '==': '=',
  '&&': 'and',
  '||': 'or',
  '^': 'expt',
  '**': 'expt',
  pow: 'expt',
  null: "'()",
  empty: "'()",
};

const SHORT_NAME = 3;

export function wordName(
  problem: ProblemOf<
    'unknown-name' | 'certain-unknown-name' | 'forward-reference' | 'used-before-definition'
  >,
  voice: Voice,
): Words {
  const { name } = problem;
  switch (problem.kind) {
    case 'used-before-definition':
      if (
        problem.definition.start <= problem.span.start &&
        problem.definition.source === problem.span.source
      ) {
        return {
          message: `\`${name}\` is used in its own definition`,
          label: 'it has no value yet',
          hint: 'Only the body of a function may name what is being defined.',
        };
      }
      return {
        message: `\`${name}\` is used before it is defined`,
        label: 'it has no value yet',
        related: [{ span: problem.definition, text: 'it gets this value later' }],
        hint: 'Move the definition above this use. Only the body of a function may name what comes later.',
      };
    case 'forward-reference': {
      // The name is most likely meant, so only a slip of a letter or two is worth asking about.
      const alike = (): string[] =>
        [...(voice.visibleNames?.() ?? [])].filter(
          (other) => other[0] === name[0] && other.endsWith('?') === name.endsWith('?'),
        );
      const question = suggestion(name, { ...voice, visibleNames: alike });
      return {
        message: `\`${name}\` is not defined yet`,
        hint: question ?? 'This definition is checked again when it is.',
      };
    }
    case 'certain-unknown-name':
      return {
        message: `\`${name}\` is not defined`,
        label: 'this fails if it is reached',
        hint: suggestion(name, voice),
      };
    case 'unknown-name': {
      const { slip } = problem;
      const habit =
        slip?.kind === 'infix' || slip?.kind === 'name-outside' ? slipHint(slip) : undefined;
      const near = suggestion(name, voice);
      // `(foldl + 0 items)` is no more a sum than `(n + 1)` is a call of a misspelt name.
      const takesOperator =
        slip?.kind === 'infix' && (name.length > SHORT_NAME || voice.originHint?.(name));
      const advice =
        voice.dialect === 'curly'
          ? undefined
          : `Define it, or write '${name} if you mean the symbol.`;
      const hint = (takesOperator ? near : undefined) ?? habit ?? near ?? advice;
      return {
        message: `\`${name}\` is not defined`,
        label: 'unknown name',
        hint,
        fix: slip && hint === habit ? slipFix(slip) : undefined,
      };
    }
  }
}

function suggestion(
  name: string,
  { visibleNames, dialect, originHint }: Voice,
): string | undefined {
  const isForeign = dialect !== 'curly' && Object.hasOwn(TRANSLATIONS, name);
  const origin = isForeign ? undefined : originHint?.(name);
  if (origin !== undefined) return origin;
  const near = isForeign ? TRANSLATIONS[name] : visibleNames && nearestName(name, visibleNames());
  if (near !== undefined) return `Did you mean \`${near}\`?`;
  const [, left, operator, right] = /^(\w+)([-+*/])(\d+)$/.exec(name) ?? [];
  return (
    operator &&
    `Operators come first, with spaces: write (${operator} ${left ?? ''} ${right ?? ''}).`
  );
}
