import type { Span } from '../../diagnostics/span';
import type { Scope } from '../scope';
import { type Identifier, type Key, keyOf } from '../syntax';

/** The identifiers that one use of a macro introduces. They have the span of that use. */
export class Renaming {
  private readonly renamed = new Map<Key, Identifier>();

  constructor(
    private readonly span: Span,
    /** Whether a top-level definition of one defines the plain name, as a syntactic closure's does. */
    readonly definesPlainly = false,
    /** The scope of the use, if a definition there defines the plain name too. */
    readonly site?: Scope,
  ) {}

  /** `scope` is where the identifier is written. A transformer may write one name in several. */
  rename(identifier: Identifier, scope: Scope): Identifier {
    const known = this.renamed.get(keyOf(identifier));
    const first = known?.origin;
    if (known && first?.scope === scope) return known;
    const origin = { identifier, scope, renaming: this, first };
    const renamed: Identifier = { kind: 'symbol', name: identifier.name, span: this.span, origin };
    if (!known) this.renamed.set(keyOf(identifier), renamed);
    return renamed;
  }
}

/** The identifier that a name would be if it were written where `context` is. */
export function identifierLike(context: Identifier, name: string): Identifier {
  const { origin, span } = context;
  if (!origin) return { kind: 'symbol', name, span };
  return origin.renaming.rename(identifierLike(origin.identifier, name), origin.scope);
}
