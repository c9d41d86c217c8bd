/** Written types → core types. */
import type { Shape, Type, TypeName } from '../../core/types';
import { nearestName } from '../../diagnostics/suggest';
import type { Draft } from '../../expand';
import type { OverlaidMap } from '../../expand/overlay';
import type { Report } from '../problems';
import type { Labelled, Name, TypeDefinition, TypeTerm } from '../syntax/tree';
import {
  anonymousText,
  builtIn,
  functionType,
  isBuiltIn,
  labelOf,
  shapesOf,
  specialise,
  type Member,
  type NamedType,
  type Structure,
} from '../structures';
import type { NameReporter } from './name-reporter';

/** What a type's name stands for. A type of its own is an instance of itself. */
export interface Template {
  readonly parameters: readonly string[];
  readonly body: Type;
  /** Absent for a type variable. */
  readonly name?: TypeName;
}

/** What a session remembers of Curly's types, beyond the names that Lisp shares. */
export class KnownTypes {
  readonly aliases = new Map<string, Template>();
  readonly anonymous = new Map<string, TypeName>();
  /** The types that have a member with each label, latest first. */
  readonly owners = new Map<string, readonly TypeName[]>();
}

const LOWER_CASE_NAMES = ['int', 'float', 'bool', 'string', 'char', 'list', 'gen'];

type StructureTerm = TypeTerm & { readonly kind: 'union' | 'product' | 'intersection' };

/** The parameters in scope. Outside a definition there are none, and any single letter is one. */
type Parameters = readonly string[] | undefined;

export class TypeTable {
  private readonly aliases: OverlaidMap<string, Template>;
  private readonly anonymous: OverlaidMap<string, TypeName>;
  private readonly owners: OverlaidMap<string, readonly TypeName[]>;
  /** Definitions whose bodies are yet to be read. They may name each other in any order. */
  private readonly unread = new Map<string, () => void>();
  private readonly unreadAliases = new Set<string>();

  constructor(
    known: KnownTypes,
    private readonly draft: Draft,
    private readonly report: Report,
    private readonly names?: NameReporter,
  ) {
    this.aliases = draft.overlay.over(known.aliases);
    this.anonymous = draft.overlay.over(known.anonymous);
    this.owners = draft.overlay.over(known.owners);
  }

  /** Gives the new type of each definition that is not just another name for a type. */
  define(definitions: readonly TypeDefinition[]): Map<TypeDefinition, TypeName> {
    const created = new Map<TypeDefinition, TypeName>();
    for (const definition of definitions) {
      const { name } = definition;
      if (this.unread.has(name.text)) this.report({ kind: 'repeated', what: 'type', name });
      const type = this.introduce(definition);
      if (type) created.set(definition, type);
    }
    for (const name of this.unread.keys()) this.read(name);
    return created;
  }

  lookup(text: string): Template | undefined {
    const name = this.aliases.get(text) ? undefined : this.draft.typeName(text);
    if (!name) return this.aliases.get(text);
    const { parameters } = name;
    return { name, parameters, body: { kind: 'named', name, arguments: parameters.map(variable) } };
  }

  /** The types with this label, latest first; but those further down in the file come last. */
  ownersOf({ text, span }: Name): readonly TypeName[] {
    const all = this.owners.get(text) ?? [];
    const isBelow = (owner: TypeName): boolean =>
      owner.span?.source === span.source && owner.span.start > span.start;
    return [...all.filter((owner) => !isBelow(owner)), ...all.filter(isBelow).reverse()];
  }

  resolve(term: TypeTerm, parameters?: Parameters): Type {
    switch (term.kind) {
      case 'named':
        return this.named(term, parameters);
      case 'list-of':
        return builtIn('List', this.resolve(term.element, parameters));
      case 'generator-of':
        return builtIn('Gen', this.resolve(term.element, parameters));
      case 'arrow': {
        const parameter = this.resolve(term.parameter, parameters);
        const result = this.resolve(term.result, parameters);
        return result.kind === 'function'
          ? { ...result, required: [parameter, ...result.required] }
          : functionType([parameter], result);
      }
      default:
        return this.anonymousType(this.structure(term, parameters));
    }
  }

  private anonymousType(structure: Structure): NamedType {
    const { kind, members } = structure;
    const parts = members.map((member) => member.type);
    if (kind === 'union' && isIntOrFloat(members)) return builtIn('Number');
    const text = anonymousText(structure);
    let name = this.anonymous.get(text);
    if (!name) {
      const shapes: Shape[] = [];
      name = { text, parameters: members.map((_, index) => `t${index}`), shapes };
      const generic = members.map(({ label }, index) => ({ label, type: variable(`t${index}`) }));
      shapes.push(...this.layOut(name, { kind, members: generic }));
      this.anonymous.set(text, name);
    }
    return { kind: 'named', name, arguments: parts };
  }

  /** The product without a name whose parts have these labels. */
  anonymousProduct(labels: readonly (string | undefined)[]): TypeName {
    const members = labels.map((label) => ({ label, type: builtIn('Any') }));
    return this.anonymousType({ kind: 'product', members }).name;
  }

  private introduce(definition: TypeDefinition): TypeName | undefined {
    const { text, span } = definition.name;
    const written = definition.kind === 'type' ? definition.parameters : [];
    this.rejectRepeats(written, 'parameter');
    const parameters = written.map((parameter) => parameter.text);
    const shapes: Shape[] = [];
    const type: TypeName = { text, parameters, shapes, span };
    const isAlias = definition.kind === 'type' && !('parts' in definition.body);
    const definer = { namespace: this.draft.namespace, words: definition.kind, span };
    const kept = isAlias ? type : this.draft.identify(type, definer);
    if (definition.kind === 'enum') {
      this.rejectRepeats(definition.members, 'member');
      this.unread.set(text, () => {
        for (const { text: name } of definition.members) {
          shapes.push({
            style: 'variant',
            name,
            serial: this.draft.nextSerial(),
            fields: [],
            type,
          });
        }
      });
    } else if ('parts' in definition.body) {
      const { body } = definition;
      this.unread.set(text, () => {
        shapes.push(...this.layOut(kept, this.structure(body, parameters)));
      });
    } else {
      this.unread.set(text, () => {
        const body = this.resolve(definition.body, parameters);
        const alias = { parameters, body, name: { ...type, standsFor: body } };
        this.aliases.set(text, alias);
        this.names?.definedType(definition.name, alias.name);
      });
      this.unreadAliases.add(text);
      return undefined;
    }
    this.aliases.set(text, undefined);
    this.draft.defineType(kept);
    this.names?.definedType(definition.name, kept);
    return kept;
  }

  private read(name: string): void {
    const read = this.unread.get(name);
    this.unread.delete(name);
    read?.();
  }

  private layOut(type: TypeName, structure: Structure): Shape[] {
    for (const label of new Set(structure.members.map((member) => member.label))) {
      if (label === undefined) continue;
      const others = this.owners.get(label)?.filter((owner) => owner !== type) ?? [];
      this.owners.set(label, [type, ...others]);
    }
    return shapesOf(type, structure, () => this.draft.nextSerial());
  }

  private named(term: TypeTerm & { readonly kind: 'named' }, parameters: Parameters): Type {
    const { name, span } = term;
    const given = term.arguments.map((part) => this.resolve(part, parameters));
    const asVariable = { parameters: [], body: variable(name.text) };
    const template = parameters?.includes(name.text)
      ? asVariable
      : (this.written(name.text) ??
        (!parameters && name.text.length === 1 ? asVariable : undefined));
    if (template) this.names?.usedType(name, template);
    if (!template) {
      const suggestion = nearestName(name.text, this.draft.typeNames());
      this.report({ kind: 'unknown-type', name, suggestion });
    } else if (isBuiltIn(template.body, 'Indexed') && name.text === 'Indexed')
      return builtIn('Indexed', ...given);
    else if (template.parameters.length === given.length) {
      return specialise(template.body, template.parameters, given);
    } else {
      const wanted = template.parameters.length;
      this.report({ kind: 'type-arguments', span, name, wanted, given: given.length });
    }
    return builtIn('Any');
  }

  private written(text: string): Template | undefined {
    if (this.unreadAliases.delete(text)) this.read(text);
    const capitalised = text.charAt(0).toUpperCase() + text.slice(1);
    return (
      this.lookup(text) ?? (LOWER_CASE_NAMES.includes(text) ? this.lookup(capitalised) : undefined)
    );
  }

  private structure(term: StructureTerm, parameters: Parameters): Structure {
    if (term.kind === 'union') {
      const members = term.parts.map(({ label, value }) => ({
        label: label?.text,
        type: this.resolve(value, parameters),
      }));
      return { kind: 'union', members };
    }
    const members = term.parts.flatMap((part) => {
      const member = this.member(part, parameters);
      const isMerged = term.kind === 'intersection' && member.label === undefined;
      return isMerged ? this.merged(part, member.type) : [member];
    });
    const labels = members.flatMap(({ label }): Name[] =>
      label === undefined ? [] : [{ kind: 'name', text: label, span: term.span }],
    );
    this.rejectRepeats(labels, 'field');
    return { kind: 'product', members };
  }

  /** In a product, `(num: Int | num: Float)` is one field called `num`. */
  private member({ label, value }: Labelled<TypeTerm>, parameters: Parameters): Member {
    const labels = value.kind === 'union' ? value.parts.map((part) => part.label?.text) : [];
    const [shared] = labels;
    if (label || value.kind !== 'union' || !shared || labels.some((each) => each !== shared)) {
      return { label: label?.text, type: this.resolve(value, parameters) };
    }
    const parts = value.parts.map((part) => ({ ...part, label: undefined }));
    return { label: shared, type: this.resolve({ ...value, parts }, parameters) };
  }

  /** What a part without a label adds to an intersection: a product's fields, or a union as one. */
  private merged(part: Labelled<TypeTerm>, type: Type): Member[] {
    if (type.kind === 'named') {
      this.read(type.name.text);
      const [shape] = type.name.shapes;
      if (shape?.style === 'variant') return [{ type }];
      if (shape) {
        return shape.fields.map((field) => ({
          label: labelOf(field),
          type: specialise(field.type ?? builtIn('Any'), type.name.parameters, type.arguments),
        }));
      }
    }
    if (!isBuiltIn(type, 'Any')) this.report({ kind: 'bad-intersection', span: part.span, type });
    return [{ type }];
  }

  private rejectRepeats(names: readonly Name[], what: 'parameter' | 'member' | 'field'): void {
    const seen = new Set<string>();
    for (const name of names) {
      if (seen.has(name.text)) this.report({ kind: 'repeated', what, name });
      seen.add(name.text);
    }
  }
}

function variable(name: string): Type {
  return { kind: 'variable', name };
}

function isIntOrFloat(members: readonly Member[]): boolean {
  const has = (name: 'Int' | 'Float'): boolean =>
    members.some(({ label, type }) => label === undefined && isBuiltIn(type, name));
  return members.length === 2 && has('Int') && has('Float');
}
