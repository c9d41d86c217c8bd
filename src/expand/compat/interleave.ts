/**
 * The threads of `parallel-execute` take turns on one processor. So a program that uses them gets a
 * *switch point*, where another thread may go on, wherever its order with the others can matter:
 *
 * - before it reads a variable that is assigned anywhere;
 * - between computing a value and storing it;
 * - on entering a procedure, so that a loop which waits for another thread lets that one run.
 *
 *     (set! x (* x x))  →  (set! x (%switch-after (* (begin (%switch) x) (begin (%switch) x))))
 *
 * Nothing comes between a test and the store of a constant. That makes SICP's `test-and-set!`
 * atomic, as the book assumes.
 */
import { Builder } from '../../core/builder';
import type { Expression, Program, Variable } from '../../core/expression';
import { type Library, traitsNamedBy } from '../../core/library';
import { mapChildren, walk } from '../../core/traverse';

/** Defining one's own `make-mutex` counts too, since a later input may run it in a thread. */
export function usesThreads(program: Program, library: Library): boolean {
  let isFound = false;
  const note = (variable: Variable): void => {
    if (variable.kind === 'global')
      isFound ||= library.traitsOf(variable.shadows ?? variable).interleaves ?? false;
  };
  for (const form of program) {
    if (form.kind === 'define') note(form.variable);
    if (form.kind !== 'declare')
      walk(form.value, (each) => void (each.kind === 'reference' && note(each.variable)));
  }
  return isFound;
}

/** Whether code from before the first thread changes anything, and so could race with one. */
export function lacksSwitchPoints(value: Expression, library: Library): boolean {
  let [changes, switches] = [false, false];
  walk(value, (each) => {
    changes ||=
      each.kind === 'assign' ||
      (each.kind === 'call' && !!traitsNamedBy(each.callee, library).mutates);
    switches ||= each.kind === 'reference' && each.variable === library.global('%switch');
  });
  return changes && !switches;
}

export function withSwitchPoints(program: Program, library: Library): Program {
  const assigned = new Set<Variable>();
  for (const form of program) {
    if (form.kind !== 'declare')
      walk(form.value, (each) => void (each.kind === 'assign' && assigned.add(each.variable)));
  }
  const before = (expression: Expression): Expression => {
    const build = new Builder(expression.span);
    return build.sequence([build.call(library.global('%switch'))], expression);
  };
  const stored = (value: Expression): Expression =>
    isConstant(value)
      ? value
      : new Builder(value.span).call(library.global('%switch-after'), value);

  const rewrite = (original: Expression): Expression => {
    const expression = mapChildren(original, rewrite);
    switch (expression.kind) {
      case 'reference':
        return assigned.has(expression.variable) ? before(expression) : expression;
      case 'assign':
      case 'set-field':
        return { ...expression, value: stored(expression.value) };
      case 'lambda': {
        const clauses = expression.clauses.map((clause) => ({
          ...clause,
          body: isRecordOperation(clause.body) ? clause.body : before(clause.body),
        }));
        return { ...expression, clauses };
      }
      case 'call': {
        const last = expression.operands.at(-1);
        if (!last || !traitsNamedBy(expression.callee, library).mutates) return expression;
        return { ...expression, operands: expression.operands.with(-1, stored(last)) };
      }
      default:
        return expression;
    }
  };
  return program.map((form) =>
    form.kind === 'declare' ? form : { ...form, value: rewrite(form.value) },
  );
}

/** SICP spells its constants `true` and `false`, which are built-in variables. */
function isConstant(value: Expression): boolean {
  if (value.kind === 'constant') return true;
  return (
    value.kind === 'reference' &&
    value.variable.kind === 'global' &&
    (value.variable.origin === 'library' || !!value.variable.shadows)
  );
}

/** The later stages know a record's constructor or accessor by such a body. */
function isRecordOperation({ kind }: Expression): boolean {
  return kind === 'construct' || kind === 'has-shape' || kind === 'field' || kind === 'set-field';
}
