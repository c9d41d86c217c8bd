import { applyClass, type Instance, type Method, type TypeClass } from '../../core/classes';
import { printType } from '../../core/print-type';
import type { Finding } from '../../diagnostics/finding';
import type { Span } from '../../diagnostics/span';
import type { Datum } from '../../read/datum';
import type { Form, Identifier } from '../syntax';
import { code, didYouMean, error } from './phrases';

export function notAtTopLevel({ keyword, span }: Form): Finding {
  return error('misplaced-definition', span, `${code(keyword)} cannot stand in a body`, {
    hint: 'It belongs at the top level of a program or a library.',
  });
}

export function badConstraint(datum: Datum): Finding {
  return error(
    'bad-constraint',
    datum.span,
    `expected a class and one type, but found ${code(datum)}`,
    {
      hint: 'A constraint is written (Sized a). Constraints go first in (=> (Sized a) (Ord b) …).',
    },
  );
}

export function misplacedConstraint({ span }: Datum): Finding {
  return error('bad-constraint', span, 'constraints cannot stand here', {
    hint: 'They go around the whole of a declared type: (: name (=> (Sized a) (-> a Float))).',
  });
}

export function classAsType({ name, span }: Identifier): Finding {
  return error('not-a-type', span, `${code(name)} is a class, not a type`, {
    hint: `Use a type variable, and constrain it around the whole declared type: (=> (${name} a) …).`,
  });
}

export function idleConstraint(
  { name }: Identifier,
  operand: Datum,
  variables: readonly string[],
): Finding {
  const choices = [...new Set(variables)].map((variable) => `(${name} ${variable})`).join(' or ');
  return error(
    'bad-constraint',
    operand.span,
    `${code(operand)} is not a variable of the type that follows`,
    {
      hint: choices
        ? `Write ${choices}.`
        : 'That type has no variables, so it needs no constraint.',
    },
  );
}

export function unknownClass(
  { name, span }: Identifier,
  isType: boolean,
  known: readonly string[],
): Finding {
  const message = isType
    ? `${code(name)} is a type, not a class`
    : `there is no class named ${code(name)}`;
  const advice = name === 'Eq' ? 'equal? compares any two values, and needs no class.' : undefined;
  return error('unknown-class', span, message, {
    hint:
      advice ??
      didYouMean(name, known) ??
      `The classes are ${known.join(', ')}; define-class makes another.`,
  });
}

export function circularClass({ name, span }: Identifier): Finding {
  return error('circular-class', span, `${code(name)} is its own superclass`, {
    hint: 'Make one class of the classes that need each other.',
  });
}

export function methodWithoutParameter(
  { name }: Identifier,
  parameter: string,
  type: Span,
): Finding {
  return error(
    'bad-method-type',
    type,
    `the type of ${code(name)} does not mention ${code(parameter)}`,
    {
      hint: `Nothing could choose its instance. Give it an argument or a result of the type ${parameter}.`,
    },
  );
}

export function constraintOnParameter(
  { name }: Identifier,
  parameter: string,
  type: Span,
): Finding {
  return error(
    'bad-method-type',
    type,
    `${code(name)} cannot constrain the class's own ${code(parameter)}`,
    {
      hint: `Make that a superclass: (define-class (=> (Other ${parameter}) (Name ${parameter})) …).`,
    },
  );
}

export function unknownMethod({ name, span }: Identifier, { text, methods }: TypeClass): Finding {
  const names = methods.map(({ variable }) => variable.name);
  return error(
    'unknown-method',
    span,
    `the class ${code(text)} has no method named ${code(name)}`,
    {
      hint:
        didYouMean(name, names) ??
        `Its methods are: ${names.join(', ') || 'none'}. Define a helper outside.`,
    },
  );
}

export function missingMethods(instance: Instance, missing: readonly Method[]): Finding {
  const head = printType(applyClass(instance.class, instance.head));
  const names = missing.map(({ variable }) => code(variable.name)).join(' or ');
  return error('missing-method', instance.span, `the instance ${head} does not define ${names}`, {
    hint: 'An instance defines each method for which its class has no default.',
  });
}

export function badInstanceHead(datum: Datum): Finding {
  return error('bad-instance', datum.span, `there cannot be an instance for ${code(datum)}`, {
    hint: 'An instance is for a named type, such as Int or (List a), with no variable used twice and no num.',
  });
}
