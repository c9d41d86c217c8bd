/** Terms in Lisp's notation. Primitives keep their `%`, a block is a `let*`, and a chain of `if`s a `cond`. */
import { Names } from '../core/names';
import type { PrintedLine, Span } from '../diagnostics/span';
import { layOutLines, type Tree } from '../read/lay-out';
import { printLiteral } from './literal';
import { printTest, testOf, type Operation } from './operations';
import { routineName, type Routine } from './routine';
import type { Clause, IfTerm, LambdaTerm, Step, Term, Variable } from './term';

export function printTerms(routine: Routine, lambda: LambdaTerm, width: number): PrintedLine[] {
  const printer = new TermPrinter();
  const tree = { head: ['routine', routineName(routine)], body: [printer.term(lambda)] };
  return layOutLines(tree, width, printer.spans);
}

/** The words with which flat code prints an operation too. */
export function operationWords(operation: Operation): string[] {
  switch (operation.kind) {
    case 'primitive':
      return [operation.name];
    case 'foreign':
      return ['%foreign-call', operation.signature.name ?? 'at'];
    case 'list':
      return ['%list'];
    case 'construct':
      return ['%construct', operation.shape.name];
    case 'field':
    case 'set-field':
      return [`%${operation.kind}`, String(operation.index)];
    case 'store-global':
      return ['%store-global', operation.global.name];
  }
}

class TermPrinter {
  readonly spans = new Map<Tree, Span>();
  private readonly names = new Names<Variable>((variable) => variable.name || 'temp');

  term(term: Term): Tree {
    const tree = this.form(term);
    if ('site' in term && typeof tree !== 'string') this.spans.set(tree, term.site.span);
    return tree;
  }

  private terms(...terms: readonly Term[]): Tree[] {
    return terms.map((term) => this.term(term));
  }

  private form(term: Term): Tree {
    switch (term.kind) {
      case 'literal':
        return printLiteral(term.literal);
      case 'variable':
        return this.names.of(term.variable);
      case 'global':
        return term.global.name;
      case 'assign':
        return ['set!', this.names.of(term.variable), this.term(term.value)];
      case 'if':
        return this.conditional(term);
      case 'or':
        return ['or', ...this.terms(term.first, term.second)];
      case 'test':
        return ['%is?', printTest(term.test), this.term(term.value)];
      case 'check':
        return ['%check', printTest(testOf(term.requirement)), this.term(term.value)];
      case 'lambda':
        return this.lambda(term);
      case 'call':
        return this.terms(term.callee, ...term.operands);
      case 'operate':
        return [...operationWords(term.operation), ...this.terms(...term.operands)];
      case 'block':
        return this.block(term.steps, term.result);
    }
  }

  private conditional(term: IfTerm): Tree {
    if (term.alternative.kind !== 'if')
      return {
        head: ['if', this.term(term.test)],
        body: this.terms(term.consequent, term.alternative),
      };
    const clauses: Tree[] = [];
    let rest: Term = term;
    for (; rest.kind === 'if'; rest = rest.alternative)
      clauses.push(this.terms(rest.test, rest.consequent));
    return { head: ['cond'], body: [...clauses, ['else', this.term(rest)]] };
  }

  private lambda({ clauses }: LambdaTerm): Tree {
    const [only, other] = clauses;
    if (only && !other)
      return { head: ['lambda', this.parameters(only)], body: this.terms(only.body) };
    const body = clauses.map((it) => [this.parameters(it), this.term(it.body)]);
    return { head: ['case-lambda'], body };
  }

  private parameters({ parameters, rest }: Clause): Tree {
    const names = parameters.map((parameter) => this.names.of(parameter));
    if (!rest) return names;
    return names.length === 0 ? this.names.of(rest) : [...names, '.', this.names.of(rest)];
  }

  /** A run of plain steps is one `let*`, and each group of functions a `letrec`. */
  private block(steps: readonly Step[], result: Term): Tree {
    if (result.kind === 'block') return this.block([...steps, ...result.steps], result.result);
    const groups: { readonly keyword: string; readonly bindings: Tree[] }[] = [];
    const binding = (variable: Variable | undefined, value: Term): Tree => ({
      head: [variable ? this.names.of(variable) : '_'],
      body: this.terms(value),
    });
    for (const step of steps) {
      if (step.kind === 'functions') {
        const bindings = step.functions.map(({ variable, lambda }) => binding(variable, lambda));
        groups.push({ keyword: 'letrec', bindings });
      } else {
        if (groups.at(-1)?.keyword !== 'let*') groups.push({ keyword: 'let*', bindings: [] });
        groups.at(-1)?.bindings.push(binding(step.variable, step.value));
      }
    }
    return groups.reduceRight(
      (body, { keyword, bindings }) => ({ head: [keyword, bindings], body: [body] }),
      this.term(result),
    );
  }
}
