import { type DocumentSymbol, type SymbolInformation, SymbolKind } from 'vscode-languageserver';
import { isInside, type Source, type Span } from '../../diagnostics/span';
import { printDatum } from '../../read';
import { Describer, type Sort } from '../describe';
import { isLibrary, keywordOf, listsAround, topLevelForms } from '../forms';
import { type Binding, isDefinition } from '../names/name-index';
import type { Unit } from '../unit';
import type { Workspace } from '../workspace';
import { hasInOrder } from './completion';

const KINDS: Readonly<Record<Sort, SymbolKind>> = {
  function: SymbolKind.Function,
  variable: SymbolKind.Variable,
  constructor: SymbolKind.Constructor,
  syntax: SymbolKind.Operator,
  type: SymbolKind.Struct,
  class: SymbolKind.Interface,
  field: SymbolKind.Field,
  'pattern variable': SymbolKind.Variable,
  'type parameter': SymbolKind.TypeParameter,
};

interface Definition {
  readonly binding: Binding;
  readonly span: Span;
}

/** A text's definitions. A library holds its own, a type its procedures, a function its inner ones. */
export function documentSymbols(unit: Unit, source: Source): DocumentSymbol[] {
  const { files } = unit;
  const describer = new Describer(unit);
  const forms = unit.formsOf(source);
  const symbolOf = ({ binding, span }: Definition, whole = span): DocumentSymbol => ({
    name: binding.name.trim() || '||',
    detail: describer.summary(binding),
    kind: KINDS[describer.sortOf(binding)],
    range: files.rangeOf(whole),
    selectionRange: files.rangeOf(span),
  });
  const isInnerFunction = ({ binding, span }: Definition): boolean =>
    describer.sortOf(binding) === 'function' &&
    listsAround(unit, span).slice(0, 2).map(keywordOf).includes('define');

  const pending = unit.names
    .within(source)
    .filter((it) => isDefinition(it) && (!it.binding.isLocal || isInnerFunction(it)))
    .sort((one, other) => other.span.start - one.span.start);
  const symbols = topLevelForms(forms).flatMap(({ span }) => {
    const inside: Definition[] = [];
    for (let next = pending.at(-1); next && next.span.start < span.end; next = pending.at(-1)) {
      pending.pop();
      if (isInside(next.span, span)) inside.push(next);
    }
    const outer = inside.filter(
      ({ binding }) => !binding.isLocal && binding.referent?.kind !== 'field',
    );
    const [first] = outer;
    const owners = first?.binding.referent?.kind === 'type' ? [first] : outer;
    const children = inside.filter((it) => !owners.includes(it)).map((it) => symbolOf(it));
    return owners.map((owner) => ({
      span,
      symbol: { ...symbolOf(owner, span), children: owner === first ? children : [] },
    }));
  });

  return forms.flatMap((form): DocumentSymbol[] => {
    const children = symbols.filter(({ span }) => isInside(span, form.span)).map((it) => it.symbol);
    const name = isLibrary(form) ? form.items[1] : undefined;
    if (!name) return children;
    const [range, selectionRange] = [files.rangeOf(form.span), files.rangeOf(name.span)];
    return [{ name: printDatum(name), kind: SymbolKind.Module, range, selectionRange, children }];
  });
}

export function flatSymbols(
  symbols: readonly DocumentSymbol[],
  uri: string,
  containerName?: string,
): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, selectionRange: range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flatSymbols(children, uri, name),
  ]);
}

/** Searches the definitions of every file. It keeps their names, since a search comes at each key. */
export class SymbolSearch {
  private readonly known = new WeakMap<Source, readonly SymbolInformation[]>();

  constructor(private readonly workspace: Workspace) {}

  find(query: string): SymbolInformation[] {
    const letters = query.toLowerCase();
    const fits = (text: string): boolean => hasInOrder(text.toLowerCase(), letters);
    this.workspace.rescan();
    const found = this.workspace
      .sources()
      .filter(({ text }) => text.split('\n').some(fits))
      .flatMap((source) => this.symbolsIn(source).filter(({ name }) => fits(name)));
    const rank = ({ name }: SymbolInformation): number =>
      Number(!name.toLowerCase().includes(letters));
    return found.sort((one, other) => rank(one) - rank(other));
  }

  private symbolsIn(source: Source): readonly SymbolInformation[] {
    const known = this.known.get(source);
    if (known) return known;
    const unit = this.workspace.unitOf(source.name);
    const text = unit?.textAt(source.name);
    const uri = this.workspace.files.uriOf(source.name);
    const symbols = unit && text ? flatSymbols(documentSymbols(unit, text.source), uri) : [];
    this.known.set(source, symbols);
    return symbols;
  }
}
