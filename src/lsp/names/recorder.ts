import type { Source, Span } from '../../diagnostics/span';
import type { CurlyScope, NameListener, Referent } from '../../expand/listener';
import type { Scope } from '../../expand/scope';
import type { Identifier } from '../../expand/syntax';
import type { Located } from '../../front-end';

/** One file of a unit. */
export interface Text {
  readonly source: Source;
  /** Data, or Curly's statements. */
  readonly forms: readonly Located[];
  /** The `import`, `include` or `load` that brought it in. */
  readonly from?: Span;
}

/** A name that no later stage knows of, but that an editor can follow all the same. */
export interface Marker {
  readonly kind: 'field' | 'pattern variable' | 'type parameter';
}

export type Role = 'definition' | 'local definition' | 'alias' | 'use';

export interface Mention {
  readonly role: Role;
  readonly name: Identifier;
  readonly referent: Referent | Marker | undefined;
  readonly scope?: Scope | CurlyScope;
}

/** Keeps what the front end says, and does no more, since it listens at every key. */
export class Recorder implements NameListener {
  readonly texts: Text[] = [];
  readonly mentions: Mention[] = [];
  private isFinished = false;

  read(source: Source, forms: readonly Located[], from: Span): void {
    this.texts.push({ source, forms, from });
  }

  defined(name: Identifier, referent: Referent, isLocal: boolean): void {
    this.mentions.push({ role: isLocal ? 'local definition' : 'definition', name, referent });
  }

  aliased(name: Identifier, referent: Referent): void {
    this.mentions.push({ role: 'alias', name, referent });
  }

  used(name: Identifier, referent: Referent | undefined, scope?: Scope | CurlyScope): void {
    if (!this.isFinished) this.mentions.push({ role: 'use', name, referent, scope });
  }

  /** What the server looks up afterwards is no part of the program. */
  finish(root: Text): void {
    this.texts.unshift(root);
    this.isFinished = true;
  }
}
