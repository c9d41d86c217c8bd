import type { PrintedLine, Span } from '../diagnostics/span';
import type { Datum } from '../read/datum';
import { layOut, layOutLines, type Tree } from '../read/lay-out';
import { printDatum } from '../read/print';
import type {
  Binding,
  Expression,
  Lambda,
  LambdaClause,
  Pattern,
  Program,
  Comprehension,
  TopLevelForm,
  Variable,
} from './expression';
import { Names } from './names';
import { printType } from './print-type';
import { walk } from './traverse';

const DEFAULT_WIDTH = 80;

/** The core language in Lisp's notation, a form to a paragraph. */
export function printProgram(program: Program, width = DEFAULT_WIDTH): string {
  const globals = new Names(plainName);
  const printed = program.map((form) => {
    const printer = new CorePrinter(globals, form.kind === 'declare' ? undefined : form.value);
    return layOut(printer.form(form), width);
  });
  return printed.join('\n');
}

/** One form, with the text that each part of it came from. */
export function printFormLines(form: TopLevelForm, width: number): PrintedLine[] {
  const root = form.kind === 'declare' ? undefined : form.value;
  const printer = new CorePrinter(new Names(plainName), root);
  return layOutLines(printer.form(form), width, printer.spans);
}

export function printExpression(expression: Expression, width = DEFAULT_WIDTH): string {
  return layOut(new CorePrinter(new Names(plainName), expression).expression(expression), width);
}

function plainName(variable: Variable): string {
  const isLibrary = variable.kind === 'global' && variable.origin === 'library';
  return isLibrary ? variable.name.replace(/^typed\//, '') : variable.name;
}

class CorePrinter {
  readonly spans = new Map<Tree, Span>();
  private readonly locals = new Names(plainName);

  /** The globals that `root` names keep their names, so that a local is the one to give way. */
  constructor(
    private readonly globals: Names<Variable>,
    root: Expression | undefined,
  ) {
    const taken = new Set<string>();
    const note = (node: Expression): void => {
      const isUse = node.kind === 'reference' || node.kind === 'assign';
      if (isUse && node.variable.kind === 'global') taken.add(globals.of(node.variable));
    };
    if (root) walk(root, note);
    for (const name of taken) this.locals.fresh(name);
  }

  form(form: TopLevelForm): Tree {
    return this.from(form.span, this.bareForm(form));
  }

  expression(node: Expression): Tree {
    return this.from(node.span, this.bareExpression(node));
  }

  private from(span: Span, tree: Tree): Tree {
    const own = typeof tree === 'string' ? { word: tree } : tree;
    this.spans.set(own, span);
    return own;
  }

  private bareForm(form: TopLevelForm): Tree {
    switch (form.kind) {
      case 'define':
        return block(['define', this.name(form.variable)], [this.expression(form.value)]);
      case 'declare':
        return [':', this.name(form.variable), printType(form.type)];
      case 'evaluate':
        return this.expression(form.value);
    }
  }

  private bareExpression(node: Expression): Tree {
    switch (node.kind) {
      case 'constant':
        return literal(node.datum);
      case 'reference':
        return this.name(node.variable);
      case 'assign':
        return ['set!', this.name(node.variable), this.expression(node.value)];
      case 'if': {
        const branches = node.alternative ? [node.consequent, node.alternative] : [node.consequent];
        return ['if', ...this.all([node.test, ...branches])];
      }
      case 'and':
      case 'or':
        return [node.kind, ...this.all(node.operands)];
      case 'fall-through':
      case 'pass':
      case 'stop':
        return [node.kind];
      case 'lambda':
        return this.lambda(node);
      case 'call':
        return this.all([node.callee, ...node.operands]);
      case 'primitive':
        return [node.name, ...this.all(node.operands)];
      case 'sequence':
        return block(['begin'], this.all([...node.effects, node.result]));
      case 'let':
      case 'letrec': {
        const bindings = node.bindings.map((binding) => this.binding(binding));
        return block([node.kind, bindings], [this.expression(node.body)]);
      }
      case 'the':
      case 'cast':
        return [node.kind, printType(node.type), this.expression(node.value)];
      case 'construct':
        return [node.kind, node.shape.name, ...this.all(node.fields)];
      case 'has-shape':
        return [node.kind, node.shape.name, this.expression(node.record)];
      case 'field':
      case 'set-field': {
        const field = `${node.shape.name}.${node.shape.fields[node.index]?.name ?? node.index}`;
        return [
          node.kind,
          field,
          ...this.all(node.kind === 'field' ? [node.record] : [node.record, node.value]),
        ];
      }
      case 'match':
        return block(
          ['match', this.expression(node.subject)],
          node.clauses.map(({ pattern, guard, body }) => [
            this.pattern(pattern),
            ...(guard ? ['#:when', this.expression(guard)] : []),
            this.expression(body),
          ]),
        );
      case 'for':
      case 'for-all':
      case 'for-some':
      case 'for-fold':
        return this.comprehension(node);
    }
  }

  private all(expressions: readonly Expression[]): Tree[] {
    return expressions.map((expression) => this.expression(expression));
  }

  private lambda({ clauses }: Lambda): Tree {
    const [only, second] = clauses;
    if (only && !second)
      return block(['lambda', this.parameters(only)], [this.expression(only.body)]);
    return block(
      ['case-lambda'],
      clauses.map((clause) => [this.parameters(clause), this.expression(clause.body)]),
    );
  }

  private parameters({ parameters, optional, keys, rest }: LambdaClause): Tree {
    const names = parameters.map((parameter) => this.name(parameter));
    const marked = (marker: string, bindings: readonly Binding[] | undefined): Tree[] =>
      bindings ? [marker, ...bindings.map((binding) => this.binding(binding))] : [];
    const defaults = [...marked('#:optional', optional), ...marked('#:key', keys)];
    const end = rest ? ['.', this.name(rest)] : [];
    if (defaults.length > 0) return [...names, ...defaults, ...end];
    return rest && names.length === 0 ? this.name(rest) : `(${[...names, ...end].join(' ')})`;
  }

  private binding({ variable, value, declared }: Binding): Tree {
    const name = this.name(variable) + (declared ? ` : ${printType(declared.type)}` : '');
    return [this.from(variable.span, name), this.expression(value)];
  }

  private comprehension(node: Comprehension): Tree {
    const accumulator = node.kind === 'for-fold' ? [[this.binding(node.accumulator)]] : [];
    const clauses = node.clauses.map(({ variable, sequence }) =>
      this.binding({ variable, value: sequence }),
    );
    return block([node.kind, ...accumulator, clauses], [this.expression(node.body)]);
  }

  private pattern(pattern: Pattern): Tree {
    return this.from(pattern.span, this.barePattern(pattern));
  }

  private barePattern(pattern: Pattern): Tree {
    const all = (parts: readonly Pattern[]): Tree[] => parts.map((part) => this.pattern(part));
    switch (pattern.kind) {
      case 'wildcard':
        return '_';
      case 'bind':
        return this.name(pattern.variable);
      case 'literal':
        return literal(pattern.datum);
      case 'pair':
        return ['cons', ...all([pattern.head, pattern.tail])];
      case 'vector':
      case 'values':
        return [pattern.kind, ...all(pattern.items)];
      case 'or':
        return ['or', ...all(pattern.alternatives)];
      case 'and':
        return ['and', ...all(pattern.parts)];
      case 'test': {
        const test = ['lambda', [this.name(pattern.variable)], this.expression(pattern.test)];
        return ['?', test, this.pattern(pattern.pattern)];
      }
      case 'shape':
        return pattern.fields.length === 0
          ? pattern.shape.name
          : [pattern.shape.name, ...all(pattern.fields)];
    }
  }

  private name(variable: Variable): string {
    return (variable.kind === 'global' ? this.globals : this.locals).of(variable);
  }
}

function block(head: readonly Tree[], body: readonly Tree[]): Tree {
  return { head, body };
}

function literal(datum: Datum): string {
  const needsQuote = ['symbol', 'list', 'labelled'].includes(datum.kind);
  return (needsQuote ? "'" : '') + printDatum(datum);
}
