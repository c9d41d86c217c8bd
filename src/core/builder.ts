import type { Span } from '../diagnostics/span';
import type { Atom } from '../read/datum';
import type { Expression, Lambda, Local, Variable } from './expression';
import type { KindName } from './kinds';
import type { PrimitiveName } from './primitives';

/** Writes core expressions on behalf of one piece of the user's text, whose span they all get. */
export class Builder {
  constructor(readonly span: Span) {}

  local(name: string): Local {
    return { kind: 'local', name, span: this.span };
  }

  reference(variable: Variable): Expression {
    return { kind: 'reference', variable, span: this.span };
  }

  constant(atom: Atom): Expression {
    return { kind: 'constant', datum: { ...atom, span: this.span }, span: this.span };
  }

  integer(value: number | bigint): Expression {
    return this.constant({ kind: 'integer', value: BigInt(value) });
  }

  boolean(value: boolean): Expression {
    return this.constant({ kind: 'boolean', value });
  }

  string(value: string): Expression {
    return this.constant({ kind: 'string', value });
  }

  symbol(name: string): Expression {
    return this.constant({ kind: 'symbol', name });
  }

  unit(): Expression {
    return this.constant({ kind: 'unit' });
  }

  emptyList(): Expression {
    const { span } = this;
    return { kind: 'constant', datum: { kind: 'list', items: [], span }, span };
  }

  call(callee: Variable | Expression, ...operands: readonly Expression[]): Expression {
    const isVariable = callee.kind === 'local' || callee.kind === 'global';
    const target = isVariable ? this.reference(callee) : callee;
    return { kind: 'call', callee: target, operands, span: this.span };
  }

  primitive(name: PrimitiveName, ...operands: readonly Expression[]): Expression {
    return { kind: 'primitive', name, operands, span: this.span };
  }

  is(kinds: KindName, value: Expression): Expression {
    return this.primitive('%is?', this.symbol(kinds), value);
  }

  if(test: Expression, consequent: Expression, alternative: Expression): Expression {
    return { kind: 'if', test, consequent, alternative, span: this.span };
  }

  lambda(parameters: readonly Local[], body: Expression): Lambda {
    return { kind: 'lambda', clauses: [{ parameters, body }], span: this.span };
  }

  sequence(effects: readonly Expression[], result: Expression): Expression {
    return effects.length === 0 ? result : { kind: 'sequence', effects, result, span: this.span };
  }

  let(variable: Local, value: Expression, body: Expression): Expression {
    return { kind: 'let', bindings: [{ variable, value }], body, span: this.span };
  }

  letrec(variable: Local, value: Expression, body: Expression): Expression {
    return { kind: 'letrec', bindings: [{ variable, value }], body, span: this.span };
  }

  /** Evaluates `value` once, so that `body` may use it any number of times. */
  named(name: string, value: Expression, body: (value: Expression) => Expression): Expression {
    const variable = this.local(name);
    return this.let(variable, value, body(this.reference(variable)));
  }
}
