import { applyClass } from '../../core/classes';
import { printType, typePrinter } from '../../core/print-type';
import { BUILT_IN_TYPES } from '../../core/types';
import type { Voice, Words } from '.';
import type { ProblemOf } from './phrases';

export function wordNoInstance(problem: ProblemOf<'no-instance'>, { notation }: Voice): Words {
  const { name, class: typeClass, type, whole, heads } = problem;
  const show = typePrinter([type, ...heads], notation);
  const needed = whole ? `${show(whole)}, which has this as a part` : 'one';
  const label =
    name === typeClass.text || /^\p{Lu}/u.test(name)
      ? `an instance of ${name} needs ${needed}`
      : `\`${name}\` needs ${needed}`;
  const known =
    heads.length > 0 && !typeClass.isDerived
      ? `There are instances for ${heads.map(show).join(', ')}. `
      : '';
  let advice = `Define one with (define-instance ${show(applyClass(typeClass, type))} …).`;
  if (
    type.kind === 'named' &&
    (type.name === BUILT_IN_TYPES.Any || type.name === BUILT_IN_TYPES.Number)
  ) {
    advice =
      'An instance is chosen before the program runs, so say which type this is, with (the Type …).';
  } else if (type.kind === 'function' && typeClass.isDerived) {
    advice = whole
      ? `Write an instance that leaves the function out, with (define-instance (${typeClass.text} …) …).`
      : 'Did you mean to call the function?';
  }
  return {
    message: `there is no instance of ${typeClass.text} for ${show(type)}`,
    label,
    hint: known + advice,
  };
}

export function wordMissingConstraint({
  name,
  class: typeClass,
  type,
  owner,
}: ProblemOf<'missing-constraint'>): Words {
  const constraint = printType(applyClass(typeClass, type));
  // The variables that an instance defines are named as in `size.List`.
  const isInstance = /.\.(?!default$)./.test(owner);
  const place = isInstance
    ? "the instance's context"
    : `the declared type of \`${owner.replace(/\.default$/, '')}\``;
  return {
    message: `\`${name}\` needs ${constraint}, which ${place} does not give`,
    hint: `Add it, as in (=> ${constraint} …).`,
  };
}

export function wordAmbiguousType({ name, class: typeClass }: ProblemOf<'ambiguous-type'>): Words {
  return {
    message: `nothing tells which instance of ${typeClass.text} this \`${name}\` means`,
    hint: 'State the type with (the Type …), or declare the definition that it is in.',
  };
}

export function wordOverlap({ type, other, otherSpan }: ProblemOf<'overlapping-instances'>): Words {
  const [own, earlier] = [printType(type), printType(other)];
  return {
    message:
      own === earlier
        ? `there is already an instance ${own}`
        : `the instance ${own} overlaps ${earlier}`,
    related: [{ span: otherSpan, text: 'the other is here' }],
    hint: 'A type has one instance of a class. For a second, wrap the type in one of its own with define-type.',
  };
}

export function wordConstrainedAssignment({ name }: ProblemOf<'constrained-assignment'>): Words {
  return {
    message: `\`${name}\` cannot be assigned to, since its type has constraints`,
    hint: `Define it again with (define ${name} …).`,
  };
}

export function wordRedefinedMethod({ name, otherSpan }: ProblemOf<'redefined-method'>): Words {
  return {
    message: `\`${name}\` is a method, and cannot also be defined here`,
    related: [{ span: otherSpan, text: 'this class has it' }],
    hint: "A method's definitions go in define-instance. Anything else needs another name.",
  };
}
