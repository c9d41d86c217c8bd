/**
 * Where Lisp lets an Int and a Float meet in a Number, a Curly variable or `if` keeps to the kind
 * that it had first. That is held only to kinds which are plain from the text: those of literals and
 * stated types, through variables and operators. What a function returns is free to mix.
 */
import type { Expression, Variable } from '../../core/expression';
import { libraryNameOf } from '../../core/library-name';
import type { Type } from '../../core/types';
import { builtIn, isBuiltIn } from '../structures';

type NumberKind = 'Int' | 'Float';

export const ARITHMETIC = { '+': '+', '-': '-', '*': '*', '/': '%truncating-divide' } as const;

export class NumberKinds {
  private readonly ofVariables = new Map<Variable, NumberKind | undefined>();

  define(variable: Variable, value: Expression): void {
    this.ofVariables.set(variable, this.kindOf(value));
  }

  declare(variable: Variable, type: Type): void {
    this.ofVariables.set(variable, kindOfType(type));
  }

  /** The later value, under an ascription that has the checker refuse it if it is of the other kind. */
  keepingTo(first: Expression, later: Expression): Expression {
    const [wanted, found] = [this.kindOf(first), this.kindOf(later)];
    if (!wanted || !found || wanted === found) return later;
    return { kind: 'the', type: builtIn(wanted), value: later, span: later.span };
  }

  private kindOf(expression: Expression): NumberKind | undefined {
    if (expression.kind === 'reference') return this.ofVariables.get(expression.variable);
    if (expression.kind === 'the') return kindOfType(expression.type);
    if (expression.kind === 'constant') {
      const { kind } = expression.datum;
      return kind === 'integer' ? 'Int' : kind === 'float' ? 'Float' : undefined;
    }
    const callee = expression.kind === 'call' && libraryNameOf(expression.callee);
    if (expression.kind !== 'call' || !Object.values(ARITHMETIC).some((name) => name === callee)) {
      return undefined;
    }
    const kinds = expression.operands.map((operand) => this.kindOf(operand));
    if (kinds.includes('Float')) return 'Float';
    return kinds.every((kind) => kind === 'Int') ? 'Int' : undefined;
  }
}

function kindOfType(type: Type): NumberKind | undefined {
  return (['Int', 'Float'] as const).find((name) => isBuiltIn(type, name));
}
