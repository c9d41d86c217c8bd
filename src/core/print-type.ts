import type { Type, TypeName } from './types';

export type FunctionType = Type & { readonly kind: 'function' };

/** How one dialect writes types. `show` prints a part in the same notation. */
export interface TypeNotation {
  /** `text` is the type's name, marked if another type of that name is in sight. */
  named(
    type: Type & { readonly kind: 'named' },
    text: string,
    show: (part: Type) => string,
  ): string;
  function(type: FunctionType, show: (part: Type) => string): string;
}

export const LISP_NOTATION: TypeNotation = {
  named(type, text, show) {
    return type.arguments.length === 0
      ? text
      : `(${[text, ...type.arguments.map(show)].join(' ')})`;
  },
  function({ required, optional, keys, rest, result }, show) {
    const parts = ['->', ...required.map(show)];
    if (optional.length > 0) parts.push('#:optional', ...optional.map(show));
    if (rest) parts.push('#:rest', show(rest));
    if (keys) parts.push('#:key', ...keys.map(({ name, type }) => `(${name} ${show(type)})`));
    return `(${[...parts, show(result)].join(' ')})`;
  },
};

export function printType(type: Type, notation: TypeNotation = LISP_NOTATION): string {
  return typePrinter([type], notation)(type);
}

/**
 * A printer for types that are seen together, as in one message. Where two different types among
 * them have one name, the user's are numbered in order of definition: `Point#1`, `Point#2`.
 */
export function typePrinter(
  types: readonly Type[],
  notation: TypeNotation = LISP_NOTATION,
): (type: Type) => string {
  const texts = distinctTexts(types);
  const show = (type: Type): string => {
    switch (type.kind) {
      case 'variable':
        return type.name;
      case 'named':
        return notation.named(type, texts.get(type.name) ?? type.name.text, show);
      case 'function':
        return notation.function(type, show);
    }
  };
  return show;
}

export function partsOfType(type: Type): readonly Type[] {
  switch (type.kind) {
    case 'variable':
      return [];
    case 'named':
      return type.arguments;
    case 'function':
      return [
        ...type.required,
        ...type.optional,
        ...(type.rest ? [type.rest] : []),
        ...(type.keys ?? []).map((key) => key.type),
        type.result,
      ];
  }
}

function distinctTexts(types: readonly Type[]): Map<TypeName, string> {
  const namesakes = new Map<string, Set<TypeName>>();
  const pending = [...types];
  for (let type = pending.pop(); type; type = pending.pop()) {
    pending.push(...partsOfType(type));
    if (type.kind !== 'named') continue;
    namesakes.set(type.name.text, (namesakes.get(type.name.text) ?? new Set()).add(type.name));
  }
  const texts = new Map<TypeName, string>();
  for (const names of namesakes.values()) {
    if (names.size === 1) continue;
    const defined = [...names].filter((name) => serialOf(name) !== 0);
    defined.sort((first, second) => serialOf(first) - serialOf(second));
    defined.forEach((name, index) => texts.set(name, `${name.text}#${index + 1}`));
  }
  return texts;
}

function serialOf(name: TypeName): number {
  return name.shapes[0]?.serial ?? 0;
}
