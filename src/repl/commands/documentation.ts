import { listed } from '../../check/wording/phrases';
import { applyClass, isClass, type TypeClass } from '../../core/classes';
import type { Global } from '../../core/expression';
import { parametersOf, type Shape, type Type, type TypeName } from '../../core/types';
import { lispSpelling } from '../../curly/translate/globals';
import { placeOf } from '../../diagnostics/position';
import type { Source, Span } from '../../diagnostics/span';
import { nearestName } from '../../diagnostics/suggest';
import type { Documentation } from '../../expand';
import type { Macro } from '../../expand/macros/keywords';
import { printDatum } from '../../read/print';
import { commentAbove } from '../../session/comments';
import { type Ending, FINISHED } from '../../session/evaluation';
import type { Repl } from '../repl';
import { indentedWidth, typed, wrap } from './text';
import { BUILT_IN_TYPE_SENTENCES } from './type-sentences';

/** A name may be a type's and a value's at once. */
export function document(repl: Repl, { text: name }: Source): Ending {
  const { session } = repl;
  const value = spellingsOf(repl, name)
    .map((each) => describeValue(repl, each))
    .find(Boolean);
  const parts = [describeType(repl, name), value, describeLibrary(repl, name)].flatMap(
    (lines) => lines?.join('\n  ') ?? [],
  );
  if (parts.length > 0) {
    repl.console.print(parts.join('\n'));
    return FINISHED;
  }
  const draft = session.environment.draft(session.dialect);
  const near = nearestName(name, [...draft.names(), ...draft.typeNames()]);
  const hint = near ? `Did you mean ${near}?` : `:apropos ${name} searches for it.`;
  return repl.refuse(`nothing is called ${name}`, hint);
}

export function spellingsOf({ session }: Repl, name: string): string[] {
  return session.dialect === 'curly' ? [name, lispSpelling(name)] : [name];
}

function describeLibrary(repl: Repl, text: string): string[] | undefined {
  if (!text.startsWith('(')) return undefined;
  const { session } = repl;
  const name = `(${text.match(/[^\s()]+/g)?.join(' ')})`;
  const standard = session.library.exportedBy(name);
  const names =
    session.environment.libraries.get(name)?.keys() ??
    (standard && [
      ...standard.plain,
      ...[...standard.bound].map(([each]) => each),
      ...standard.types,
    ]);
  if (!names) return undefined;
  const exports = [...new Set(names)].sort().join(' ');
  return [typed(repl, name, 'library'), ...wrap(exports, indentedWidth(repl))];
}

/** A rule's pattern shows how the macro is used. */
function describeMacro(repl: Repl, name: string, macro: Macro): string[] {
  const head = typed(repl, name, 'syntax');
  if (!('rules' in macro)) return [head, ...origin(repl, name, macro.name.span)];
  const usages = macro.rules.map(({ written }) => {
    const keyword = { kind: 'symbol', name, span: written.span } as const;
    return printDatum({ ...written, items: [keyword, ...written.items.slice(1)] });
  });
  return [head, ...usages, ...origin(repl, name, macro.rules[0]?.written.span)];
}

function describeValue(repl: Repl, name: string): string[] | undefined {
  const { session } = repl;
  const { environment } = session;
  const own = environment.namespace.values.get(name);
  if (own?.kind === 'macro') return describeMacro(repl, name, own.macro);
  const global = session.globalNamed(name);
  if (global?.origin === 'user' && session.typeOf(global)) return describeOwn(repl, name, global);
  const entry = environment.documentation(name);
  if (entry && !isAboutType(entry, repl))
    return [typed(repl, name, entry.type), ...describeBuiltIn(repl, name, entry)];
  if (session.isSyntax(name)) return [typed(repl, name, 'syntax')];
  return global && session.typeOf(global) && [describeVariable(repl, global, name)];
}

export function describeVariable(repl: Repl, variable: Global, name = variable.name): string {
  const type = repl.session.typeOf(variable);
  return type ? typed(repl, name, repl.session.showType(type)) : name;
}

export function docstringOf({ session }: Repl, variable: Global): string | undefined {
  const definition = session.definitionOf(variable);
  if (!definition) return undefined;
  const { value, span } = definition.form;
  const written = value.kind === 'lambda' ? value.documentation : undefined;
  return written ?? commentAbove(span, definition.dialect === 'curly');
}

function describeOwn(repl: Repl, name: string, variable: Global): string[] {
  const form = repl.session.definitionOf(variable)?.form;
  const role = form?.role?.kind === 'method' ? form.role : undefined;
  return [
    describeVariable(repl, variable, name),
    ...(docstringOf(repl, variable)
      ?.split('\n')
      .map((line) => line.trim()) ?? []),
    ...(role ? ['A method: each instance of its class defines it.'] : []),
    ...origin(repl, name, form?.span),
  ];
}

/** Where a name of the user's was defined, and which library it was imported from. */
function origin({ session, console }: Repl, name: string, span?: Span): string[] {
  const { namespace, libraries, entered } = session.environment;
  const [entry, type] = [namespace.values.get(name), namespace.types.get(name)];
  const sources = [...libraries].flatMap(([library, exports]) => {
    const [outside] =
      [...exports].find(([, it]) => (entry ? it.entry === entry : type && it.type === type)) ?? [];
    if (outside === undefined || library === entered) return [];
    return outside === name ? library : `${library}, where it is ${outside}`;
  });
  const sentences = [
    ...(sources[0] === undefined ? [] : [`From ${sources[0]}.`]),
    ...(span && !span.source.isLibrary ? [`Defined at ${placeOf(span)}.`] : []),
  ];
  return sentences.length === 0 ? [] : [console.colours.dim(sentences.join(' '))];
}

function describeBuiltIn(repl: Repl, name: string, entry: Documentation): string[] {
  const { console } = repl;
  const advice = isInSight(repl, name) ? '' : ` Write (import ${entry.library}) to use it.`;
  return [
    ...wrap(entry.sentence, indentedWidth(repl)),
    `${entry.example}  ⇒  ${entry.result}`,
    console.colours.dim(`From ${entry.library}.${advice}`),
  ];
}

export function isInSight({ session }: Repl, name: string): boolean {
  const draft = session.environment.draft(session.dialect);
  return (draft.lookup(name) ?? draft.typeName(name)) !== undefined;
}

export function isAboutType({ name, type }: Documentation, { session }: Repl): boolean {
  return type === 'syntax' && /^[A-Z]/.test(name) && session.library.typeName(name) !== undefined;
}

function describeType(repl: Repl, name: string): string[] | undefined {
  const { session } = repl;
  const type =
    session.environment.draft(session.dialect).typeName(name) ??
    session.frontEnd.aliasNamed?.(name) ??
    (/^[A-Z]/.test(name) ? session.library.typeName(name) : undefined) ??
    // A library may export a type's constructors alone, and results are still printed with its name.
    [...session.environment.libraryUnits.values()]
      .map(({ namespace }) => namespace.types.get(name))
      .find(Boolean);
  if (!type) return undefined;
  const show = (each: Type): string => session.showType(each);
  const head = show({
    kind: 'named',
    name: type,
    arguments: (type.span ? type.parameters : parametersOf(type)).map((it) => ({
      kind: 'variable',
      name: it,
    })),
  });
  const meaning = 'meaning' in type ? (type.meaning as () => Type)() : type.standsFor;
  const isOwn = type.span !== undefined && !type.span.source.isLibrary;
  const sentence = isOwn ? undefined : BUILT_IN_TYPE_SENTENCES[type.text];
  const entry = isOwn ? undefined : session.library.documentation(type.text);
  const describeShape = ({ style, name: label, fields }: Shape): string[] => {
    const parts = fields.map((field) => {
      const text = field.type ? show(field.type) : 'inferred';
      if (style === 'variant') return /^\d/.test(field.name) ? text : `(${field.name} : ${text})`;
      return `${field.name} : ${text}${field.mutable ? ', mutable' : ''}`;
    });
    if (!isOwn && (style === 'record' || label.startsWith('%'))) return [];
    if (style === 'record') return parts;
    const [only] = fields;
    if (session.dialect === 'curly' && only?.type && only.name === label)
      return [`${label}: ${show(only.type)}`];
    return [parts.length === 0 ? label : `(${[label, ...parts].join(' ')})`];
  };
  return [
    typed(repl, head, isClass(type) ? 'class' : 'type'),
    ...(sentence ? wrap(sentence, indentedWidth(repl)) : []),
    ...(meaning ? [`Another name for ${show(meaning)}.`] : type.shapes.flatMap(describeShape)),
    ...(isClass(type) ? describeClass(repl, type) : []),
    ...describeInstances(repl, type),
    ...(entry ? describeBuiltIn(repl, name, entry) : origin(repl, name, type.span)),
  ];
}

function describeClass(repl: Repl, { superclasses, methods }: TypeClass): string[] {
  const needs = listed(superclasses.map(({ text }) => text));
  return [
    ...(superclasses.length > 0 ? [`Its types must also have ${needs}.`] : []),
    ...methods.map(({ variable, signature, defaultVariable }) => {
      const line = typed(repl, variable.name, repl.session.showType(signature));
      return defaultVariable ? `${line}, with a default` : line;
    }),
  ];
}

/** Those of a class, or for a type. */
function describeInstances({ session }: Repl, name: TypeName): string[] {
  const instances = session.definitions().flatMap(({ form: { role } }) => {
    if (role?.kind !== 'dictionary') return [];
    const { class: owner, head } = role.instance;
    const isAbout = owner === name || (head.kind === 'named' && head.name === name);
    return isAbout ? session.showType(applyClass(owner, head)) : [];
  });
  return instances.length === 0 ? [] : [`Instances: ${instances.join(', ')}.`];
}
