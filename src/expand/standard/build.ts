/** Expands the standard library when the project is built, and writes down its interface. */
import type { Expression, Global, Program, Variable } from '../../core/expression';
import { parseTrait, type Traits } from '../../core/traits';
import { mayLoop, walk } from '../../core/traverse';
import type { TypeName } from '../../core/types';
import type { Finding } from '../../diagnostics/finding';
import type { Source, Span } from '../../diagnostics/span';
import type { Datum } from '../../read/datum';
import { printDatum } from '../../read/print';
import { read } from '../../read/reader';
import { parseSignature } from '../classes/signatures';
import { Environment } from '../environment';
import { Expander, formOf } from '../expander';
import type { Construction, Meaning } from '../scope';
import { expectAtMost, nameAt, operandAt } from '../shapes';
import { isSpecialName } from '../special-names';
import {
  Fault,
  type Form,
  type Identifier,
  isIdentifier,
  isNamed,
  itemsOf,
  type Key,
  keyOf,
  walkDatum,
} from '../syntax';
import { TopLevel } from '../top-level';
import { duplicateName, wrongPart } from '../wording/forms';
import { ambiguousStoredName, undefinedInLibrary } from '../wording/modules';
import { exportedName, exportLists } from './exports';
import { StandardLibrary } from './library';
import { type Contents, type Documentation, Manifest, type NameEntry } from './manifest';
import { storeExpression } from './stored-core';
import { addSynonyms } from './synonyms';

export interface ExpandedLibrary {
  /** Definitions and expressions, without declarations. */
  readonly program: Program;
  readonly library: StandardLibrary;
  readonly manifest: Manifest;
  readonly findings: readonly Finding[];
}

/** All the sources make one scope. */
export function expandLibrary(sources: readonly Source[]): ExpandedLibrary {
  const blank = new StandardLibrary(Manifest.of({}), () => []);
  const expander = new Expander(new Environment(blank).draft('scheme'));
  const top = new LibraryTopLevel(blank.namespace, expander, true);

  const readings = sources.map((source) => read(source));
  const data = readings.flatMap((reading) => reading.data);
  const isMacro = (datum: Datum): boolean => isNamed(itemsOf(datum)?.[0], 'define-syntax');
  top.addAll(data.filter(isMacro));
  top.addAll(data.filter((datum) => !isMacro(datum)));
  const program = top.finish().filter((form) => form.kind !== 'declare');
  const inlineValues = top.inlineValuesOf(program);
  const { contents, documentation } = top.describe(program, inlineValues);
  expander.draft.commit();

  const types = new Map([...blank.namespace.types].map(([name, type]) => [type, name as string]));
  const values = [...inlineValues].map(
    ([{ name }, value]) => [name, storeExpression(value, types)] as const,
  );
  const manifest = Manifest.of({ ...contents, value: new Map(values) });
  const library = new StandardLibrary(manifest, () => documentation, blank.namespace, inlineValues);
  const findings = [...readings.flatMap((reading) => reading.findings), ...expander.findings];
  return { program, library, manifest, findings: findings.map(pointingIntoSource) };
}

/** Diagnostics keep out of the library's text, except for those that are about it. */
function pointingIntoSource(finding: Finding): Finding {
  const shown = (span: Span): Span => ({ ...span, source: { ...span.source, isLibrary: false } });
  return {
    ...finding,
    span: finding.span && shown(finding.span),
    related: finding.related?.map((label) => ({ ...label, span: shown(label.span) })),
  };
}

/** The forms that describe the library, and are no part of its code. */
type Note = 'public' | 'traits' | 're-export' | 'synonyms';

class LibraryTopLevel extends TopLevel {
  private readonly firstNames = new Map<string, Identifier>();
  private readonly constructors = new Set<string>();
  private readonly macroForms = new Map<string, Form>();
  private readonly typeForms = new Map<string, Form>();
  private readonly notes: Record<Note, Form[]> = {
    public: [],
    traits: [],
    're-export': [],
    synonyms: [],
  };
  private readonly stored = new Map<Datum, string>();

  override defineVariable(name: Identifier, construction?: Construction): Variable {
    this.noteDefinition(name);
    if (construction?.shape.style === 'variant') this.constructors.add(name.name);
    return super.defineVariable(name, construction);
  }

  override defineSyntax(name: Identifier, meaning: Meaning, form: Form): void {
    this.noteDefinition(name);
    this.macroForms.set(name.name, form);
    super.defineSyntax(name, meaning, form);
  }

  override defineType(name: Identifier, type: TypeName, form: Form): void {
    this.typeForms.set(name.name, form);
    super.defineType(name, type, form);
  }

  override claim(datum: Datum, head: Meaning | undefined): boolean {
    if (datum.kind !== 'list' || head?.kind !== 'special') return false;
    if (!Object.hasOwn(this.notes, head.name)) return false;
    this.notes[head.name as Note].push(formOf(datum, head.name, this.scope));
    return true;
  }

  /** Compiled code finds the library's variables by name, so a macro's definitions keep theirs. */
  protected override keyFor({ name }: Identifier): Key {
    return name;
  }

  /** Of what `define-inline` and the definitions of types define. */
  inlineValuesOf(program: Program): Map<Global, Expression> {
    const inline = new Set(
      this.items.flatMap((item) =>
        item.kind === 'define' && item.form.keyword !== 'define' ? item.variable : [],
      ),
    );
    return new Map(
      program.flatMap((form) =>
        form.kind === 'define' && inline.has(form.variable) ? [[form.variable, form.value]] : [],
      ),
    );
  }

  describe(
    program: Program,
    inlineValues: ReadonlyMap<Variable, Expression>,
  ): {
    readonly contents: Omit<Contents, 'value'>;
    readonly documentation: readonly Documentation[];
  } {
    const names = new Map<string, NameEntry>();
    const amend = (name: Identifier, facts: Partial<NameEntry>): void => {
      const entry = names.get(name.name) ?? (isSpecialName(name.name) ? SPECIAL : undefined);
      if (entry) names.set(name.name, { ...entry, ...facts });
      else this.expander.report(undefinedInLibrary(name.name, name.span, names.keys()));
    };

    const procedures = this.proceduresOf(program);
    for (const item of this.items) {
      if (item.kind !== 'define') continue;
      names.set(item.name.name, {
        kind: procedures.has(item.variable) ? 'procedure' : 'variable',
        loops: loopsOf(inlineValues.get(item.variable)),
        ...(this.constructors.has(item.name.name) && {
          isConstructor: true,
          form: this.store(item.form),
        }),
      });
    }
    for (const [name, form] of this.macroForms)
      names.set(name, { kind: 'macro', form: this.store(form) });
    const documentation = this.notes.public.flatMap((form) => {
      try {
        const document = this.document(form);
        const signature = document.type === 'syntax' ? undefined : document.type;
        // A type or a class is documented as syntax is, but is not among the names of values.
        if (!this.isTypeName(document.name))
          amend(nameAt(form, 0), { home: document.library, signature });
        return [document];
      } catch (error) {
        this.expander.recover(error, form.span);
        return [];
      }
    });
    const typeHomes = new Map<string, string>();
    for (const form of this.notes.traits) {
      try {
        const traits = traitsIn(form);
        for (const name of this.subjectsOf(form)) {
          if (!this.isTypeName(name.name)) {
            amend(name, { traits: { ...names.get(name.name)?.traits, ...traits } });
          } else if (traits['needs-import']) {
            const home = documentation.find((each) => each.name === name.name)?.library;
            if (home !== undefined) typeHomes.set(name.name, home);
          }
        }
      } catch (error) {
        this.expander.recover(error, form.span);
      }
    }
    for (const item of this.items) {
      if (item.kind !== 'declare') continue;
      const text = printDatum(item.type);
      const { home, otherSignatures = [], traits } = names.get(item.name.name) ?? {};
      amend(
        item.name,
        home === undefined
          ? { signature: text }
          : {
              otherSignatures: [...otherSignatures, text],
              traits: { ...traits, 'wider-than-signature': true },
            },
      );
    }
    documentation.push(...addSynonyms(this.notes.synonyms, names, documentation, this.expander));
    const types = new Map([...this.typeForms].map(([name, form]) => [name, this.store(form)]));
    const publicNames = (needsImport: boolean): string[] =>
      [...names].flatMap(([name, { home, traits }]) => {
        if (home === undefined || (traits?.['needs-import'] ?? false) !== needsImport) return [];
        return needsImport && exportedName(name, home) !== name ? [] : name;
      });
    const exports = exportLists(names, typeHomes, this.notes['re-export'], this.expander);
    const homes = new Map<string, string[]>();
    for (const [name, { home }] of names) {
      if (home !== undefined) homes.set(home, [...(homes.get(home) ?? []), name]);
    }
    const contents: Omit<Contents, 'value'> = {
      name: names,
      type: types,
      form: new Map([...this.stored].map(([datum, key]) => [key, printDatum(datum)])),
      home: homes,
      exports,
      typeHome: typeHomes,
      all: new Map([
        ['names', publicNames(false)],
        ['scheme-names', publicNames(true)],
        ['types', [...types.keys()]],
        ['libraries', [...exports.keys()]],
      ]),
    };
    return { contents, documentation };
  }

  /** A record type that the library keeps to itself, such as `hash-table`, has a small initial. */
  private isTypeName(name: string): boolean {
    return /^[A-Z]/.test(name) && this.expander.draft.typeName(name, this.scope) !== undefined;
  }

  /** `(traits _ …)` is about every public name of its file. */
  private subjectsOf(form: Form): Identifier[] {
    if (nameAt(form, 0).name !== '_') return [nameAt(form, 0)];
    const inFile = this.notes.public.filter(({ span }) => span.source === form.span.source);
    return inFile.map((each) => nameAt(each, 0));
  }

  private noteDefinition(name: Identifier): void {
    const first = this.firstNames.get(name.name);
    if (first) this.expander.report(duplicateName(name, first.span, 'definition'));
    else this.firstNames.set(name.name, name);
  }

  /** The variables that are defined as lambdas and never assigned. Undefined ones are reported. */
  private proceduresOf(program: Program): Set<Variable> {
    const procedures = new Set<Variable>();
    for (const form of program) {
      if (form.kind === 'define' && form.value.kind === 'lambda') procedures.add(form.variable);
    }
    const visit = (expression: Expression): void => {
      if (expression.kind !== 'assign' && expression.kind !== 'reference') return;
      const { variable, span } = expression;
      if (expression.kind === 'assign') procedures.delete(variable);
      if (variable.kind === 'global' && !this.firstNames.has(variable.name)) {
        this.expander.report(undefinedInLibrary(variable.name, span, this.firstNames.keys()));
      }
    };
    for (const form of program) if (form.kind !== 'declare') walk(form.value, visit);
    return procedures;
  }

  private document(form: Form): Documentation {
    const text = (index: number, expected: string): string => {
      const datum = operandAt(form, index, expected);
      if (datum.kind !== 'string') throw new Fault(wrongPart(form, datum, expected));
      return datum.value;
    };
    const type = operandAt(form, 2, 'a type');
    if (!isNamed(type, 'syntax')) parseSignature(type, this.scope, this.expander);
    expectAtMost(form, 6);
    return {
      name: nameAt(form, 0).name,
      library: printDatum(operandAt(form, 1, "a library's name")),
      type: printDatum(type),
      sentence: text(3, 'a sentence in quotes'),
      example: printDatum(operandAt(form, 4, 'an example')),
      result: text(5, "the example's result in quotes"),
    };
  }

  /** The key of a form among those whose text the manifest keeps. */
  private store({ datum }: Form): string {
    const known = this.stored.get(datum);
    if (known !== undefined) return known;
    // Text cannot show a macro's renaming, so it must make no difference.
    const keys = new Map<string, Key>();
    walkDatum(datum, (part) => {
      if (!isIdentifier(part) || this.expander.draft.lookup(part.name, this.scope)) return;
      if ((keys.get(part.name) ?? keyOf(part)) !== keyOf(part)) {
        this.expander.report(ambiguousStoredName(part));
      }
      keys.set(part.name, keyOf(part));
    });
    const key = String(this.stored.size);
    this.stored.set(datum, key);
    return key;
  }
}

function loopsOf(value: Expression | undefined): NameEntry['loops'] {
  if (value?.kind !== 'lambda' || !mayLoop(value)) return undefined;
  const most = Math.max(...value.clauses.map(({ parameters }) => parameters.length));
  return Array.from({ length: most + 2 }, (_, count) => {
    const clause = value.clauses.find(({ parameters: { length }, rest, optional, keys }) =>
      (rest ?? optional ?? keys) ? count >= length : count === length,
    );
    return clause !== undefined && mayLoop(clause.body);
  });
}

function traitsIn(form: Form): Traits {
  return form.operands.slice(1).reduce((traits: Traits, datum) => {
    const words = (itemsOf(datum) ?? [datum]).map((word) => (isIdentifier(word) ? word.name : ''));
    const [name = '', choice, extra] = words;
    const trait = extra === undefined && parseTrait(name, choice);
    if (!trait) throw new Fault(wrongPart(form, datum, 'a trait that core/traits.ts lists'));
    return { ...traits, ...trait, ...(trait['needs-import'] && { recent: true }) };
  }, {});
}

const SPECIAL: NameEntry = { kind: 'special' };
