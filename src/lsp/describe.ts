/** What there is to say about a binding, for hovers, completions and signatures. */
import { isClass } from '../core/classes';
import { parametersOf, type Type } from '../core/types';
import { startOfLine } from '../diagnostics/position';
import { type Span, textOf } from '../diagnostics/span';
import { isSpecialName, USAGE } from '../expand/special-names';
import { isNamed, itemsOf } from '../expand/syntax';
import type { Documentation } from '../expand';
import { commentAbove } from '../session/comments';
import { listsAround, topLevelFormAt } from './forms';
import type { Binding } from './names/name-index';
import type { Unit } from './unit';

export type Sort =
  | 'function'
  | 'variable'
  | 'constructor'
  | 'syntax'
  | 'type'
  | 'class'
  | 'field'
  | 'pattern variable'
  | 'type parameter';

const LONGEST_DEFINITION = 12;

export class Describer {
  private readonly documents: ReadonlyMap<string, Documentation>;

  constructor(private readonly unit: Unit) {
    const all = unit.session.library.allDocumentation();
    this.documents = new Map(all.map((document) => [document.name, document]));
  }

  typeOf({ referent }: Binding): Type | undefined {
    return referent?.kind === 'variable'
      ? this.unit.typing.ofVariable(referent.variable)
      : undefined;
  }

  /** For a variable its type, and for anything else what it is. */
  summary(binding: Binding): string {
    // The manual has the text already, which saves reading a thousand types for one completion.
    const stated = this.unit.dialect === 'scheme' ? this.documentOf(binding)?.type : undefined;
    const type = stated === undefined ? this.typeOf(binding) : undefined;
    return stated ?? (type ? this.unit.session.showType(type) : this.sortOf(binding));
  }

  sortOf(binding: Binding): Sort {
    const { referent } = binding;
    switch (referent?.kind) {
      case 'variable': {
        if (referent.shape) return 'constructor';
        const { variable } = referent;
        const isFunction =
          variable.kind === 'global' && variable.origin === 'library'
            ? this.unit.session.library.isProcedure(variable)
            : this.unit.typing.lambdaOf(variable) || this.typeOf(binding)?.kind === 'function';
        return isFunction ? 'function' : 'variable';
      }
      case 'type':
        return isClass(referent.type) ? 'class' : 'type';
      case 'field':
      case 'pattern variable':
      case 'type parameter':
        return referent.kind;
      case undefined:
        return 'variable';
      default:
        return 'syntax';
    }
  }

  /** How a form of syntax is written, or how a type is defined. */
  usages(binding: Binding): string[] {
    const { referent, name, home } = binding;
    if (referent?.kind === 'special' && isSpecialName(referent.name)) return [USAGE[referent.name]];
    if (referent?.kind === 'macro' && home) return this.patternsOf(name, home);
    if (referent?.kind !== 'type') return [];
    const definition = home && topLevelFormAt(this.unit, home);
    if (definition && !binding.isLocal) return [abridged(definition.span)];
    const parts = parametersOf(referent.type).map((name): Type => ({ kind: 'variable', name }));
    return [this.unit.session.showType({ kind: 'named', name: referent.type, arguments: parts })];
  }

  /** Its documentation string, the comment above it, or the manual's sentence. It is plain text. */
  purpose(binding: Binding): string | undefined {
    const { referent, home } = binding;
    if (!home) return this.documentOf(binding)?.sentence;
    const lambda = referent?.kind === 'variable' && this.unit.typing.lambdaOf(referent.variable);
    const written = lambda ? lambda.documentation : undefined;
    if (written !== undefined) return written.replace(/^[ \t]+/gm, '');
    const form = binding.isLocal ? undefined : topLevelFormAt(this.unit, home);
    return form && commentAbove(form.span, this.unit.dialect === 'curly');
  }

  documentOf({ name, home, referent }: Binding): Documentation | undefined {
    if (home || !referent || referent.kind === 'type') return undefined;
    return this.documents.get(name.replace(/^%curly-/, ''));
  }

  private patternsOf(name: string, home: Span): string[] {
    const [definition] = listsAround(this.unit, home);
    const rules = itemsOf(definition?.items.at(-1)) ?? [];
    if (!isNamed(rules[0], 'syntax-rules')) {
      return definition?.items[0]?.span.start === home.start ? [textOf(definition.span)] : [];
    }
    return rules.flatMap((rule, index) => {
      const [pattern] = index > 1 ? (itemsOf(rule) ?? []) : [];
      const keyword = pattern?.kind === 'list' ? pattern.items[0] : undefined;
      if (!pattern || !keyword) return [];
      return `(${name}${textOf({ ...pattern.span, start: keyword.span.end })}`;
    });
  }
}

function abridged({ source, start, end }: Span): string {
  const margin = new RegExp(`^ {0,${start - startOfLine(source.text, start)}}`);
  const lines = source.text.slice(start, end).split('\n');
  const kept =
    lines.length > LONGEST_DEFINITION ? [...lines.slice(0, LONGEST_DEFINITION), '…'] : lines;
  return kept.map((line) => line.replace(margin, '')).join('\n');
}
