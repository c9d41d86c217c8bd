import type { Expression, Global, TopLevelForm, Variable } from '../core/expression';
import type { TypeName } from '../core/types';
import type { Datum } from '../read/datum';
import { parseSignature } from './classes/signatures';
import { definingUnknownNames, type Item, type Place, scan } from './definitions';
import { type Expander, faulty, formOf } from './expander';
import { loadedData } from './modules/files';
import { moduleForm } from './modules/forms';
import type { Exporter } from './modules/modules';
import type { Construction, Entry, Meaning, Namespace } from './scope';
import { type Form, type Identifier, type Key, keyOf } from './syntax';

/** Something that an input gave a name to. */
export type Defined =
  | { readonly kind: 'variable'; readonly variable: Global }
  | { readonly kind: 'type'; readonly type: TypeName }
  | { readonly kind: 'macro' | 'library'; readonly name: string };

/**
 * The forms of one input or library. A name that they define anywhere has its first definition's
 * meaning from the start, and each later one's from where that stands.
 */
export class TopLevel implements Place {
  readonly items: Item[] = [];
  readonly defined: Defined[] = [];
  /** The variables that now hide a built-in that was visible before. */
  readonly shadowing: Global[] = [];
  readonly imported = new Map<string, Entry | undefined>();
  readonly exporters: Exporter[] = [];
  /** The names that may have become syntax. */
  readonly keywords: string[] = [];
  /** What the second pass has made of each definition and expression. */
  readonly values = new Map<Item, Expression>();
  private completed: number | undefined;
  private readonly firstEntries = new Map<Key, Entry | undefined>();
  private readonly firstTypes = new Map<Key, TypeName>();

  constructor(
    readonly scope: Namespace,
    readonly expander: Expander,
    /** Whether these are all the forms that there will be, as in a file that is run. */
    readonly isWhole: boolean,
  ) {
    scope.listener = expander.options.listener;
    expander.transformers.helpers.add(this);
  }

  /** How many items come before the one that is being expanded. */
  get position(): number {
    return this.completed ?? this.items.length;
  }

  /** The first pass over one form. */
  add(datum: Datum): void {
    this.expander.limited(datum.span, () => scan(datum, this, this.expander));
  }

  addAll(data: readonly Datum[]): void {
    for (const datum of data) this.add(datum);
  }

  /** The top level of a library that is defined in this one. */
  nested(namespace: Namespace): TopLevel {
    return new TopLevel(namespace, this.expander, true);
  }

  /** The second pass over them all. */
  finish(): TopLevelForm[] {
    const { overlay } = this.expander.draft;
    for (const [key, entry] of this.firstEntries) overlay.set(this.scope.values, key, entry);
    for (const [key, type] of this.firstTypes) overlay.set(this.scope.types, key, type);
    const forms = this.items.flatMap((item, index) => {
      this.completed = index;
      return this.complete(item);
    });
    this.completed = undefined;
    return forms;
  }

  defineVariable(name: Identifier, construction?: Construction): Variable {
    const key = this.keyFor(name);
    const variable = this.expander.draft.ownGlobal(key, this.scope);
    const before = this.expander.draft.lookup(key, this.scope);
    const hides =
      before?.kind === 'variable'
        ? before.variable !== variable
        : before !== undefined && this.expander.draft.library.isRecentSyntax(name.name);
    if (hides) this.shadowing.push(variable);
    if (typeof key === 'string') this.defined.push({ kind: 'variable', variable });
    const meaning = { kind: 'variable', variable, ...construction } as const;
    this.scope.listener?.defined(name, meaning, false);
    this.bind(key, meaning);
    return variable;
  }

  defineSyntax(name: Identifier, meaning: Meaning, _form: Form): void {
    this.scope.listener?.defined(name, meaning, false);
    const key = this.keyFor(name);
    if (typeof key === 'string') this.defined.push({ kind: 'macro', name: key });
    this.bind(key, meaning);
  }

  defineType(name: Identifier, type: TypeName, _form: Form): void {
    this.defined.push({ kind: 'type', type });
    this.scope.listener?.defined(name, { kind: 'type', type }, false);
    this.bindType(this.keyFor(name), type);
  }

  bind(key: Key, entry: Entry): void {
    const { overlay } = this.expander.draft;
    if (entry.kind === 'variable' && entry.shape && typeof key === 'string') {
      this.scope.constructorNames.add(key);
    }
    if (!this.firstEntries.has(key)) {
      const before = overlay.get(this.scope.values, key);
      if (entry.kind !== 'variable' && typeof key === 'string') this.keywords.push(key);
      this.firstEntries.set(key, this.reachesBack(key, entry) ? entry : before);
    }
    this.nowAndInOrder(() => overlay.set(this.scope.values, key, entry));
  }

  /** Takes a built-in out of sight, though the forms may still define its name. */
  hide(name: string): void {
    this.expander.draft.overlay.set(this.scope.values, name, { kind: 'hidden' });
  }

  /**
   * Lets a built-in be seen, unless these same forms give its name another meaning. One that every
   * dialect sees needs no entry.
   */
  reveal(name: string, entry?: Entry): void {
    const { overlay } = this.expander.draft;
    if (overlay.get(this.scope.values, name) !== entry && !this.firstEntries.has(name)) {
      overlay.set(this.scope.values, name, entry);
      if (entry) this.keywords.push(name);
    }
  }

  revealType(name: string, type: TypeName): void {
    if (!this.firstTypes.has(name)) this.expander.draft.overlay.set(this.scope.types, name, type);
  }

  bindType(key: Key, type: TypeName): void {
    if (!this.firstTypes.has(key)) this.firstTypes.set(key, type);
    this.nowAndInOrder(() => this.expander.draft.overlay.set(this.scope.types, key, type));
  }

  claim(datum: Datum, head: Meaning | undefined): boolean {
    if (datum.kind !== 'list') return false;
    const { expander } = this;
    const work = head?.kind === 'special' && moduleForm(head.name);
    if (work) {
      const form = formOf(datum, head.name, this.scope);
      definingUnknownNames(expander, () => work(form, this));
      return true;
    }
    const isLoad =
      head?.kind === 'variable' &&
      head.variable === expander.draft.library.namespace.global('load');
    const loaded = isLoad && this.isWhole ? loadedData(datum, expander) : undefined;
    this.addAll(loaded ?? []);
    return loaded !== undefined;
  }

  /** The key under which a definition of this name is entered. */
  protected keyFor(name: Identifier): Key {
    const { origin } = name;
    const isPlain = origin?.renaming.definesPlainly && origin.scope === this.scope;
    return keyOf(isPlain ? origin.identifier : name);
  }

  private nowAndInOrder(run: () => void): void {
    run();
    this.items.push({ kind: 'action', run });
  }

  /**
   * Whether a definition also counts for the forms before it. Scheme programs use `delay` and then
   * define their own; but one that defines `match` or `stop` has never heard of ours.
   */
  private reachesBack(key: Key, entry: Entry): boolean {
    const { draft } = this.expander;
    const before = draft.lookup(key, this.scope);
    if (!before) return true;
    if (before.kind === 'variable' && entry.kind === 'variable') return true;
    return typeof key === 'string' && this.isExtension(key);
  }

  private isExtension(name: string): boolean {
    const { overlay, library } = this.expander.draft;
    const entry = overlay.get(this.scope.values, name);
    if (entry || name === 'cons-stream') return entry?.kind === 'built-in' && !!entry.isOffered;
    return !library.homeOf(name)?.startsWith('(scheme ');
  }

  private complete(item: Item): readonly TopLevelForm[] {
    const { expander } = this;
    switch (item.kind) {
      case 'action':
        item.run();
        return [];
      case 'expanded':
        return item.forms;
      case 'evaluate': {
        const { span } = item.datum;
        const value = expander.limited(span, item.value) ?? faulty(span);
        this.values.set(item, value);
        return [{ kind: 'evaluate', value, span }];
      }
      case 'define': {
        const { variable, form, role } = item;
        if (variable.kind !== 'global') return [];
        const value = expander.limited(form.span, item.value) ?? faulty(form.span);
        this.values.set(item, value);
        return [{ kind: 'define', variable, value, ...(role && { role }), span: form.span }];
      }
      case 'declare':
        return this.declaration(item);
    }
  }

  private declaration({ form, name, type }: Item & { kind: 'declare' }): TopLevelForm[] {
    const { expander } = this;
    try {
      const variable = expander.draft.ownGlobal(this.keyFor(name), this.scope);
      const declared = parseSignature(type, this.scope, expander);
      return [{ kind: 'declare', variable, type: declared, span: form.span }];
    } catch (error) {
      expander.recover(error, form.span);
      return [];
    }
  }
}
