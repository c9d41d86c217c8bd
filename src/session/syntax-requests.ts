/** What the library asks about identifiers, which only the expander can answer. */
import { fixnumWord, IMMEDIATE, payloadWord, TAG, type Word } from '../core/layout';
import { NOWHERE } from '../diagnostics/span';
import { type Identifiers, wrapsIdentifiers } from '../expand/macros/identifiers';
import { identifierLike, Renaming } from '../expand/macros/renaming';
import { type Identifier, isIdentifier, keyOf } from '../expand/syntax';
import { request, type Requests } from '../host/request';
import type { Machine } from '../jit/machine';
import { fixnumValue, payloadOf, tagOf } from '../marshal/words';

export function syntaxRequests(identifiers: Identifiers, machine: Machine): Requests {
  const plain = (name: string): Identifier => ({ kind: 'symbol', name, span: NOWHERE });
  const symbol = (name: string): Word => payloadWord(IMMEDIATE.symbol, machine.intern(name));
  /** From a handle or a symbol. */
  const identifierOf = (word: Word): Identifier => {
    if (tagOf(word) !== TAG.fixnum) {
      const name = machine.symbolName(payloadOf(word));
      return identifiers.aliased(name) ?? identifiers.asWritten(name);
    }
    const held = identifiers.at(Number(fixnumValue(word)));
    return isIdentifier(held) ? held : plain('');
  };
  const handle = (identifier = plain('')): Word => fixnumWord(identifiers.handleOf(identifier));

  return {
    'introduce-identifier': request(['integer'], (number) => handle(identifiers.introduce(number))),
    'identifier-like': request(['word', 'symbol'], (context, name) =>
      handle(identifiers.aliased(name) ?? identifierLike(identifierOf(context), name)),
    ),
    'bound-identifier=?': request(
      ['word', 'word'],
      (left, right) => keyOf(identifierOf(left)) === keyOf(identifierOf(right)),
    ),
    'free-identifier=?': request(['word', 'word'], (left, right) =>
      identifiers.meanTheSame(identifierOf(left), identifierOf(right)),
    ),
    'symbols-are-identifiers?': request(
      [],
      () => !wrapsIdentifiers(identifiers.use?.style ?? 'syntax'),
    ),
    'identifier-name': request(['word'], (word) => symbol(identifierOf(word).name)),
    alias: request(['symbol', 'symbol'], (name, place) => {
      if (identifiers.aliased(name) && place === 'use') return symbol(name);
      const renaming = place === 'closure' ? new Renaming(identifiers.span, true) : undefined;
      const identifier =
        place === 'use' ? identifiers.asWritten(name) : identifiers.renamed(name, renaming);
      return symbol(identifiers.aliasOf(identifier));
    }),
  };
}
