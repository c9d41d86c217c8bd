/** What the front ends tell an editor while they resolve names. Nothing else listens. */
import type { Variable } from '../core/expression';
import type { TypeName } from '../core/types';
import type { Source, Span } from '../diagnostics/span';
import type { Datum } from '../read/datum';
import type { Meaning, Scope } from './scope';
import type { Identifier } from './syntax';

/** What a name may stand for. */
export type Referent = Meaning | { readonly kind: 'type'; readonly type: TypeName };

/** What Curly can name at some place. */
export interface CurlyScope {
  readonly kind: 'curly';
  /** Innermost first. */
  locals(): Variable[];
  globalNames(): string[];
  global(name: string): Variable | undefined;
}

export interface NameListener {
  /** A file that the program imports, includes or loads. */
  read(source: Source, data: readonly Datum[], from: Span): void;
  defined(name: Identifier, referent: Referent, isLocal: boolean): void;
  /** A second name, which a `rename` in an import or an export gives. */
  aliased(name: Identifier, referent: Referent): void;
  /** There is no referent if the name is unknown. */
  used(name: Identifier, referent: Referent | undefined, scope?: Scope | CurlyScope): void;
}
