import type { Variable } from '../../core/expression';
import type { TypeName } from '../../core/types';
import type { CurlyScope, NameListener, Referent } from '../../expand/listener';
import type { Identifier } from '../../expand/syntax';
import type { Name } from '../syntax/tree';
import type { Scope } from './context';
import type { Declaration, Globals } from './globals';
import type { Template } from './type-table';

/** Tells an editor of Curly's names, in the terms in which the expander tells it of Lisp's. */
export class NameReporter {
  constructor(
    private readonly listener: NameListener,
    private readonly globals: Globals,
  ) {}

  defined(name: Name, variable: Variable, declaration?: Declaration): void {
    if (name.text === '_') return;
    this.listener.defined(identifierOf(name), referentOf(variable), variable.kind === 'local');
    // A declaration of its own starts with the name. One that is part of the definition does not.
    const span = declaration?.span;
    if (!span || span.start >= name.span.start) return;
    this.used({ ...name, span: { ...span, end: span.start + name.text.length } }, variable);
  }

  used(name: Name, variable: Variable | undefined, scope: Scope = {}): void {
    this.listener.used(identifierOf(name), variable && referentOf(variable), this.sight(scope));
  }

  usedGlobal(name: Name): void {
    this.used(name, this.globals.find(name.text, false)?.variable);
  }

  definedType(name: Name, type: TypeName): void {
    this.listener.defined(identifierOf(name), { kind: 'type', type }, false);
  }

  usedType(name: Name, { name: type }: Template): void {
    if (type) this.listener.used(identifierOf(name), { kind: 'type', type });
  }

  private sight(scope: Scope): CurlyScope {
    return {
      kind: 'curly',
      locals() {
        const variables: Variable[] = [];
        for (let { locals } = scope; locals; locals = locals.outer.locals)
          if (locals.entry.variable) variables.push(locals.entry.variable);
        return variables;
      },
      globalNames: () => this.globals.names(),
      global: (name) => this.globals.find(name, false)?.variable,
    };
  }
}

export function identifierOf({ text, span }: Pick<Name, 'text' | 'span'>): Identifier {
  return { kind: 'symbol', name: text, span };
}

function referentOf(variable: Variable): Referent {
  return { kind: 'variable', variable };
}
