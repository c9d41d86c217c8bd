import { printType, typePrinter } from '../../core/print-type';
import type { Fix } from '../../diagnostics/finding';
import { textOf } from '../../diagnostics/span';
import { nearestName } from '../../diagnostics/suggest';
import type { Miscount, Slip } from '../problem';
import type { Voice, Words } from '.';
import { calleeText, counted, listed, type ProblemOf, quoted } from './phrases';

const IF_REACHED = 'this fails if it is reached';

export function wordNotAProcedure(
  { found, slip }: ProblemOf<'not-a-procedure' | 'certain-non-procedure'>,
  voice: Voice,
): Words {
  const general =
    voice.dialect === 'curly'
      ? undefined
      : 'The first thing inside parentheses is called, with the others as its arguments.';
  return {
    message: `expected a procedure, but found ${printType(found, voice.notation)}`,
    label: 'this cannot be called',
    hint: slip && voice.dialect !== 'curly' ? slipHint(slip) : general,
    fix: slip && voice.dialect !== 'curly' ? slipFix(slip) : undefined,
  };
}

export function wordBadKeyword({
  fault,
  name = '',
  callee,
  keys,
}: ProblemOf<'bad-keyword'>): Words {
  const keyword = `#:${name}`;
  const known = keys.map((key) => `#:${key}`);
  const meant = nearestName(keyword, known);
  switch (fault) {
    case 'unknown':
      return {
        message: `${calleeText(callee)} has no keyword ${keyword}`,
        hint: meant ? `Did you mean ${meant}?` : `It takes ${listed(known)}.`,
      };
    case 'no-value':
      return {
        message: `the keyword ${keyword} has no value`,
        hint: `Write ${keyword} and then its value.`,
      };
    case 'repeated':
      return { message: `the keyword ${keyword} is given twice`, hint: 'Remove one of them.' };
    case 'positional':
      return {
        message: 'expected a keyword here',
        hint: 'Keywords and their values come after all the other arguments.',
      };
  }
}

export function slipHint(slip: Slip): string {
  switch (slip.kind) {
    case 'infix': {
      const operands = slip.operands.length === 2 ? slip.operands.map(quoted).join(' ') : '…';
      return `The operator comes first: write (${textOf(slip.operator)} ${operands}).`;
    }
    case 'name-outside': {
      const inside = quoted(slip.call).replace(/^.(.*).$/, '$1');
      return `The procedure goes inside the parentheses: write (${slip.name} ${inside}).`;
    }
    case 'extra-parentheses':
      return `Parentheses always make a call, and never only group. Remove a pair: write ${quoted(slip.inner)}.`;
    case 'unquoted-list':
      return `To make a list, quote it or use \`list\`: '${quoted(slip.call)}.`;
  }
}

export function slipFix(slip: Slip): Fix | undefined {
  switch (slip.kind) {
    case 'infix': {
      const { operator, operands } = slip;
      const [left] = operands;
      if (!left || operands.length !== 2) return undefined;
      return { span: { ...left, end: operator.end }, text: `${textOf(operator)} ${textOf(left)}` };
    }
    case 'name-outside': {
      const { call, name } = slip;
      const span = { ...call, start: call.start - name.length };
      return { span, text: textOf(call).replace(/^./, (bracket) => `${bracket}${name} `) };
    }
    case 'extra-parentheses': {
      const { inner } = slip;
      const span = { ...inner, start: inner.start - 1, end: inner.end + 1 };
      return /^\(.*\)$/s.test(textOf(span)) ? { span, text: textOf(inner) } : undefined;
    }
    case 'unquoted-list':
      return { span: slip.call, text: `'${textOf(slip.call)}` };
  }
}

export function wordArgumentCount(
  problem: ProblemOf<'argument-count' | 'certain-argument-count'>,
  voice: Voice,
): Words {
  const { callee, count, least, parameters, type } = problem;
  const name = calleeText(callee);
  const isTooFew = count < least;
  const missing = parameters?.names.slice(count).map((parameter) => `\`${parameter}\``) ?? [];
  const shortfall =
    missing.length > 0 ? `nothing is given for ${listed(missing)}` : 'too few arguments';
  const signature = type && `The type of ${name} is ${printType(type, voice.notation)}.`;
  const canWait =
    isTooFew &&
    count > 0 &&
    problem.kind === 'argument-count' &&
    voice.dialect === 'splisp' &&
    callee.name !== undefined;
  const partial = canWait && `To give the others later, write (partial ${callee.name} …).`;
  return {
    message: `${name} takes ${range(problem)}, but is given ${count === 0 ? 'none' : count}`,
    label:
      problem.kind === 'certain-argument-count'
        ? IF_REACHED
        : isTooFew
          ? shortfall
          : 'too many arguments',
    related: parameters && [{ span: parameters.span, text: `${name} is defined here` }],
    hint: [signature, partial].filter(Boolean).join(' ') || undefined,
  };
}

function range({ least, most }: Miscount): string {
  if (least === most) return counted(least, 'argument');
  if (most === Infinity) return `at least ${counted(least, 'argument')}`;
  return `${least} ${most === least + 1 ? 'or' : 'to'} ${most} arguments`;
}

export function wordCertainWrongType(
  { callee, expected, found }: ProblemOf<'certain-wrong-type'>,
  voice: Voice,
): Words {
  const show = typePrinter([expected, found], voice.notation);
  const wanted = expected.kind === 'variable' ? 'Number' : show(expected);
  return {
    message: `${calleeText(callee)} expects ${wanted}, but is given ${show(found)}`,
    label: IF_REACHED,
  };
}
