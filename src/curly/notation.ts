import type { TypeNotation } from '../core/print-type';
import type { Type } from '../core/types';
import { isAnonymous, isBuiltIn, isUnion, labelOf, type NamedType } from './structures';

type Show = (part: Type) => string;

/** How tightly a type's written form holds together. */
const BINDING = { arrow: 0, structure: 1, application: 2, atom: 3 } as const;

export const CURLY_NOTATION: TypeNotation = {
  named(type, text, show) {
    const [element] = type.arguments;
    if (element && isBuiltIn(type, 'List')) return `[${show(element)}]`;
    if (element && isBuiltIn(type, 'Gen')) return `*${within(BINDING.atom, element, show)}`;
    if (isAnonymous(type.name)) return structure(type, show);
    return [text, ...type.arguments.map((part) => within(BINDING.atom, part, show))].join(' ');
  },
  function({ required, optional, rest, result }, show) {
    const parameters = [
      ...required.map((part) => within(BINDING.structure, part, show)),
      ...optional.map((part) => `${within(BINDING.atom, part, show)}?`),
      ...(rest ? [`${within(BINDING.atom, rest, show)}...`] : []),
    ];
    return [...(parameters.length > 0 ? parameters : ['()']), show(result)].join(' -> ');
  },
};

function structure(type: NamedType, show: Show): string {
  const labels = type.name.shapes.flatMap((shape) => shape.fields.map(labelOf));
  const parts = type.arguments.map((part, index) => {
    const text = within(BINDING.application, part, show);
    return labels[index] === undefined ? text : `${labels[index]}: ${text}`;
  });
  if (isUnion(type.name)) return parts.join(' | ');
  if (!labels.includes(undefined)) return parts.join(' & ');
  return parts.length === 1 ? `{${parts.join()}}` : parts.join(' * ');
}

function within(needed: number, type: Type, show: Show): string {
  return bindingOf(type) < needed ? `(${show(type)})` : show(type);
}

function bindingOf(type: Type): number {
  if (type.kind !== 'named') return type.kind === 'function' ? BINDING.arrow : BINDING.atom;
  if (isAnonymous(type.name)) return BINDING.structure;
  if (type.arguments.length === 0 || isBuiltIn(type, 'List')) return BINDING.atom;
  return BINDING.application;
}
