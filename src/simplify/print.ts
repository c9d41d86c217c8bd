/** Terms in Lisp's notation. Primitives keep their `%`, a block is a `let*`, and a chain of `if`s a `cond`. */
import { Names } from '../core/names';
import type { PrintedLine, Span } from '../diagnostics/span';
import { layOut, type Tree } from '../read/lay-out';
import { printLiteral } from './literal';
import { printTest, testOf, type Operation } from './operations';
import { routineName, type Routine } from './routine';
import type { Clause, IfTerm, LambdaTerm, Step, Term, Variable } from './term';

export function printTerms(routine: Routine, lambda: LambdaTerm, width: number): PrintedLine[] {
  const printer = new TermPrinter();
  const tree = { head: ['routine', routineName(routine)], body: [printer.term(lambda)] };
  const spans: (Span | undefined)[] = [lambda.site.span];
  const text = layOut(tree, width, 0, (start) => spans.push(printer.spans.get(start)));
  return text.split('\n').map((line, index) => ({ text: line, span: spans[index] }));
}

/** The words with which flat code prints an operation too. */
export function operationWords(operation: Operation): string[] {
  switch (operation.kind) {
    case 'primitive':
      return [operation.name];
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
  /** The text that each list came from: its own, or else that of its first part that has any. */
  readonly spans = new Map<Tree, Span | undefined>();
  private readonly names = new Names<Variable>((variable) => variable.name || 'temp');

  term(term: Term): Tree {
    return this.placed(this.form(term), 'site' in term ? term.site.span : undefined);
  }

  private placed(tree: Tree, span?: Span): Tree {
    if (typeof tree === 'string') return tree;
    const parts = 'head' in tree ? [...tree.head, ...tree.body] : tree;
    this.spans.set(tree, span ?? parts.map((part) => this.spans.get(part)).find(Boolean));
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
      clauses.push(this.placed(this.terms(rest.test, rest.consequent)));
    return { head: ['cond'], body: [...clauses, this.placed(['else', this.term(rest)])] };
  }

  private lambda({ clauses }: LambdaTerm): Tree {
    const [only, other] = clauses;
    if (only && !other)
      return { head: ['lambda', this.parameters(only)], body: this.terms(only.body) };
    const body = clauses.map((it) => this.placed([this.parameters(it), this.term(it.body)]));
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
    const binding = (variable: Variable | undefined, value: Term): Tree =>
      this.placed({ head: [variable ? this.names.of(variable) : '_'], body: this.terms(value) });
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
      (body, { keyword, bindings }) =>
        this.placed({ head: [keyword, this.placed(bindings)], body: [body] }),
      this.term(result),
    );
  }
}
