/**
 * The names that Curly's translator does not look up in a scope: labels, which it finds by their
 * types, a type's parameters, and whatever follows the fault in a faulty statement. All labels of one spelling count as
 * one, since renaming them together is always safe.
 */
import type { Parsed } from '../../curly';
import { tokenize } from '../../curly/syntax/lexer';
import type { Token } from '../../curly/syntax/tokens';
import { identifierOf } from '../../curly/translate/name-reporter';
import type { CurlyScope } from '../../expand/listener';
import type { NameIndex } from './name-index';
import type { Marker, Text } from './recorder';

export function guessCurlyNames({ source, forms }: Text, index: NameIndex): void {
  const statements = (forms as readonly Parsed[]).map(({ span }) =>
    tokenize(source, span.start, span.end),
  );
  const isFree = ({ kind, span }: Token): boolean =>
    kind === 'name' && index.startingAt(source, span.start).length === 0;

  for (const [at, parsed] of (forms as readonly Parsed[]).entries()) {
    const statement = parsed.kind === 'statement' ? parsed.statement : undefined;
    for (const { text, span } of statement?.kind === 'type' ? statement.parameters : []) {
      const referent: Marker = { kind: 'type parameter' };
      for (const token of statements[at]?.filter((it) => it.text === text) ?? []) {
        const role = token.span.start === span.start ? 'local definition' : 'use';
        index.add({ role, name: identifierOf(token), referent });
      }
    }
  }

  const labels = new Map<string, Marker>();
  for (const tokens of statements) {
    for (const [at, token] of tokens.entries()) {
      const [before, after] = [tokens[at - 1]?.text ?? '', tokens[at + 1]?.text];
      const isLabel = after === '=' ? /^[{,]$/.test(before) : after === ':' && at > 0;
      if (!isLabel || !isFree(token) || labels.has(token.text) || !/^\P{Lu}/u.test(token.text))
        continue;
      const referent: Marker = { kind: 'field' };
      labels.set(token.text, referent);
      index.add({ role: 'definition', name: identifierOf(token), referent });
    }
  }

  const anywhere = index.within(source).find(({ scope }) => scope?.kind === 'curly')?.scope;
  for (const tokens of statements) {
    let scope: CurlyScope | undefined;
    for (const [at, token] of tokens.entries()) {
      const [known] = token.kind === 'name' ? index.startingAt(source, token.span.start) : [];
      if (known?.scope?.kind === 'curly') scope = known.scope;
      const label = labels.get(token.text);
      const before = tokens[at - 1]?.text;
      // In a `match`, a label alone chooses its alternative, and is a variable too.
      const isArm = before === 'to' && tokens[at + 1]?.text === '=>' && known?.binding.isLocal;
      if (!isFree(token) && !(label && isArm)) continue;
      const global = anywhere?.kind === 'curly' ? anywhere.global(token.text) : undefined;
      const variable = scope?.locals().find(({ name }) => name === token.text) ?? global;
      const referent = label ?? (variable && { kind: 'variable', variable });
      index.add({ role: 'use', name: identifierOf(token), referent, scope });
    }
  }
}
