/** The syntax tree as labelled nodes, for `:ast` and the drawn tree. */
import { textOf, type Span } from '../diagnostics/span';
import type { Labelled, Literal, Name, PatternTerm, Statement, TypeTerm } from './syntax/tree';

export interface TreeNode {
  readonly label: string;
  readonly span: Span;
  readonly children: readonly TreeNode[];
}

const LITERAL_LABELS: Readonly<Partial<Record<Literal['value']['kind'], string>>> = {
  integer: 'Int',
  boolean: 'Bool',
};

export function statementTree(statement: Statement): TreeNode {
  const node = (label: string, ...children: Children): TreeNode => tree(label, statement, children);
  const all = (terms: readonly Statement[]): TreeNode[] => terms.map(statementTree);
  const own = titled(statement.kind);
  switch (statement.kind) {
    case 'name':
    case 'literal':
      return leaf(statement);
    case 'group':
      return statementTree(statement.operand);
    case 'negate':
    case 'spread':
    case 'debug':
      return node(own, statementTree(statement.operand));
    case 'infix':
      return node(`Infix ${statement.operator}`, all([statement.left, statement.right]));
    case 'apply':
      return node(own, all([statement.callee, ...statement.operands]));
    case 'attribute':
      return node(own, all([statement.target, statement.key]));
    case 'list':
      return node(own, all(statement.items));
    case 'braces':
      return node(own, labelled(statement.items, statementTree));
    case 'if': {
      const { test, consequent, alternative } = statement;
      return node(own, all([test, consequent]), alternative && statementTree(alternative));
    }
    case 'with':
      return node(own, all([...statement.bindings, statement.body]));
    case 'for':
    case 'for-all':
    case 'for-some':
    case 'where':
      return node(own, all([statement.variable, statement.sequence, statement.body]));
    case 'match': {
      const arms = statement.arms.map(({ pattern, body }) => {
        const span = { ...pattern.span, end: body.span.end };
        return tree('Arm', { span }, [patternTree(pattern), statementTree(body)]);
      });
      return node(own, statementTree(statement.subject), arms);
    }
    case 'pass':
    case 'stop':
      return node(own);
    case 'assign': {
      const { name, annotation, value } = statement;
      return node(own, leaf(name), annotation && typeTree(annotation), statementTree(value));
    }
    case 'declare':
      return node(own, leaf(statement.name), typeTree(statement.annotation));
    case 'split':
      return node(own, all([statement.name, statement.tail, statement.value]));
    case 'update':
      return node(own, all([statement.name, ...statement.path, statement.value]));
    case 'clause': {
      const { name, parameters, value } = statement;
      return node(own, leaf(name), parameters.map(patternTree), statementTree(value));
    }
    case 'type':
      return node(
        'DefineType',
        all([statement.name, ...statement.parameters]),
        typeTree(statement.body),
      );
    case 'enum':
      return node('DefineEnum', all([statement.name, ...statement.members]));
  }
}

function patternTree(pattern: PatternTerm): TreeNode {
  const node = (...children: Children): TreeNode => tree(titled(pattern.kind), pattern, children);
  switch (pattern.kind) {
    case 'name':
    case 'literal':
      return leaf(pattern);
    case 'typed': {
      const { name, annotation, variant } = pattern;
      return node(leaf(name), typeTree(annotation), variant && leaf(variant));
    }
    case 'cons':
      return node(patternTree(pattern.head), patternTree(pattern.tail));
    case 'list':
      return node(pattern.items.map(patternTree));
    case 'braces':
      return node(labelled(pattern.items, patternTree));
    case 'constructor':
      return node(leaf(pattern.name), pattern.items.map(patternTree));
  }
}

function typeTree(type: TypeTerm): TreeNode {
  const node = (...children: Children): TreeNode => tree(titled(type.kind), type, children);
  switch (type.kind) {
    case 'named':
      return tree(`Type ${type.name.text}`, type, [type.arguments.map(typeTree)]);
    case 'list-of':
    case 'generator-of':
      return node(typeTree(type.element));
    case 'arrow':
      return node(typeTree(type.parameter), typeTree(type.result));
    case 'union':
    case 'product':
    case 'intersection':
      return node(labelled(type.parts, typeTree));
  }
}

type Children = readonly (TreeNode | readonly TreeNode[] | undefined)[];

function tree(label: string, { span }: { readonly span: Span }, children: Children): TreeNode {
  return { label, span, children: children.flatMap((child) => child ?? []) };
}

function leaf(term: Name | Literal): TreeNode {
  if (term.kind === 'name') return tree(`Ident ${term.text}`, term, []);
  const kind = LITERAL_LABELS[term.value.kind] ?? titled(term.value.kind);
  return tree(`${kind} ${textOf(term.span).replaceAll('\n', '\\n')}`, term, []);
}

function labelled<Value>(
  items: readonly Labelled<Value>[],
  treeOf: (value: Value) => TreeNode,
): TreeNode[] {
  return items.map((item) =>
    item.label ? tree(`Label ${item.label.text}`, item, [treeOf(item.value)]) : treeOf(item.value),
  );
}

/** `for-all` is `ForAll`. */
function titled(kind: string): string {
  return kind.replace(/(?:^|-)(.)/g, (_, initial: string) => initial.toUpperCase());
}
