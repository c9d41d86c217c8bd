/** Prints a version of a flat function, a line for each instruction. */
import { KINDS, isKindName, type Kinds } from '../core/kinds';
import { CONSTANT, PAYLOAD_SHIFT, TAG_BITS } from '../core/layout';
import { NOWHERE, type Span } from '../diagnostics/span';
import { printDatum } from '../read';
import {
  routineName,
  type Operand,
  type Operation,
  type Register,
  type Test,
} from '../flatten/flat';

import { actionsOf, parametersOf, type Action } from '../flatten/graph';
import type { Literal } from '../simplify/literal';
import { testOf } from './block';
import type { Version } from './version';

export interface FlatLine {
  readonly text: string;
  readonly span?: Span;
}

export function printFlat({ code, blocks }: Version): FlatLine[] {
  const names = new Map<Register, string>();
  const counts = new Map<string, number>();
  const nameOf = (register: Register): string => {
    if (!names.has(register)) {
      const count = counts.get(register.name) ?? 0;
      counts.set(register.name, count + 1);
      names.set(
        register,
        `%${register.name}${register.name === '' ? count : count === 0 ? '' : `.${count}`}`,
      );
    }
    return names.get(register) ?? '';
  };
  const lines: FlatLine[] = code.entries.map((entry) => {
    const parameters = parametersOf(entry).map(
      (it) => (it === entry.rest ? '. ' : '') + nameOf(it),
    );
    return {
      text: `function ${routineName(code.routine)}(${parameters.join(', ')}) from block${entry.block}`,
      span: code.site.span,
    };
  });
  for (const block of blocks) {
    lines.push({ text: `block${block.label}:` });
    for (const action of actionsOf(block)) {
      lines.push({
        text: `  ${printAction(action, nameOf)}`,
        span: 'site' in action ? action.site?.span : undefined,
      });
    }
  }
  return [...lines, { text: '' }];
}

function printAction(action: Action, nameOf: (register: Register) => string): string {
  const show = (operand: Operand): string =>
    operand.kind === 'register' ? nameOf(operand.register) : printLiteral(operand);
  const list = (operands: readonly Operand[]): string => `(${operands.map(show).join(', ')})`;
  switch (action.kind) {
    case 'move':
      return `${nameOf(action.target)} = ${show(action.source)}`;
    case 'operate':
      return `${nameOf(action.target)} = ${printOperation(action.operation)}${list(action.operands)}`;
    case 'check':
      return `check ${show(action.operand)} is ${action.requirement.kind === 'defined' ? 'defined' : printTest(testOf(action.requirement))}`;
    case 'call':
      return `${nameOf(action.target)} = ${action.spread ? 'apply' : 'call'} ${show(action.callee)}${list(action.operands)}`;
    case 'close':
      return action.closures
        .map(
          (it) => `${nameOf(it.target)} = closure ${routineName(it.routine)}${list(it.captures)}`,
        )
        .join('; ');
    case 'observe':
      return `observe ${show(action.operand)}`;
    case 'guard':
      return `guess ${show(action.operand)} is ${action.guess.kind === 'number' ? printKinds(action.guess.kinds) : routineName(action.guess.routine)}`;
    case 'return':
      return `return ${show(action.value)}`;
    case 'jump':
      return `jump block${action.to}`;
    case 'branch':
      return `if ${show(action.operand)} is ${printTest(action.test)} then block${action.consequent} else block${action.alternative}`;
    case 'tail-call':
      return `tail ${action.spread ? 'apply' : 'call'} ${show(action.callee)}${list(action.operands)}`;
    case 'visit':
      return 'visit';
    case 'side-exit':
      return 'side-exit';
    case 'unreachable':
      return 'unreachable';
  }
}

function printOperation(operation: Operation): string {
  if (operation.kind === 'primitive') return operation.name.slice(1);
  if (operation.kind === 'construct') return `construct ${operation.shape.name}`;
  if ('index' in operation) return `${operation.kind} ${operation.index}`;
  return 'global' in operation ? `${operation.kind} ${operation.global.name}` : operation.kind;
}

function printTest(test: Test): string {
  return test.kind === 'shape' ? test.shape.name : printKinds(test.kinds);
}

function printKinds(kinds: Kinds): string {
  const names = Object.keys(KINDS).filter(isKindName);
  const isSingle = (it: Kinds): boolean => (it & (it - 1)) === 0;
  return (
    names.find((name) => KINDS[name] === kinds) ??
    names.filter((name) => isSingle(KINDS[name]) && KINDS[name] & kinds).join(' or ')
  );
}

function printLiteral(literal: Literal): string {
  switch (literal.kind) {
    case 'word':
      if (literal.kinds === KINDS.fixnum)
        return String(BigInt.asIntN(64, literal.word) >> BigInt(TAG_BITS));
      if (literal.kinds === KINDS.char)
        return printDatum({
          kind: 'char',
          codePoint: Number(literal.word) >> PAYLOAD_SHIFT,
          span: NOWHERE,
        });
      return Object.entries(CONSTANT).find(([, word]) => BigInt(word) === literal.word)?.[0] ?? '';
    case 'float':
      return printDatum({ kind: 'float', value: literal.value, span: NOWHERE });
    case 'symbol':
      return `'${literal.name}`;
    case 'enum':
      return literal.shape.name;
    case 'datum':
      return `'${printDatum(literal.datum)}`;
    case 'procedure':
      return routineName(literal.routine);
    case 'library-procedure':
      return literal.global.name;
  }
}
