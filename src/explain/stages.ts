import type { TypedProgram } from '../check/typed-program';
import { type Finding, hasErrors } from '../diagnostics/finding';
import { codeLines } from './code-views';
import { coreLines, tokenLines, treeLines } from './front-views';
import { type Line, paragraphs } from './line';
import type { Subject } from './subject';
import { typeLines } from './type-view';

export const STAGES = [
  'tokens',
  'ast',
  'core',
  'types',
  'simplify',
  'flat',
  'specialise',
  'ir',
  'opt',
  'asm',
] as const;

export type Stage = (typeof STAGES)[number];

export function isStage(name: string): name is Stage {
  return STAGES.some((stage) => stage === name);
}

export interface Caption {
  readonly title: string;
  readonly sentence: string;
}

/** Where in `src/` each stage is made. */
export const FOLDERS: Readonly<Record<Stage | 'run', string>> = {
  tokens: 'read',
  ast: 'read',
  core: 'expand',
  types: 'check',
  simplify: 'simplify',
  flat: 'flatten',
  specialise: 'specialise',
  ir: 'emit',
  opt: 'jit',
  asm: 'jit',
  run: 'session',
};

export const CAPTIONS: Readonly<Record<Stage | 'run', Caption>> = {
  tokens: {
    title: 'Tokens',
    sentence: 'The text is cut into tokens, the smallest pieces that mean something.',
  },
  ast: {
    title: 'Syntax tree',
    sentence: 'The tokens are gathered into a tree that shows what belongs inside what.',
  },
  core: {
    title: 'Core',
    sentence: 'Macros and shorthands are rewritten into the few forms that the later stages know.',
  },
  types: {
    title: 'Types',
    sentence: 'The checker infers the type of every expression from how it is made and used.',
  },
  simplify: {
    title: 'Terms',
    sentence:
      'A match becomes tests, a comprehension becomes a loop, and small procedures are inlined.',
  },
  flat: {
    title: 'Flat code',
    sentence:
      'Nothing nests any more: a loop is jumps, and a lambda is a function and a closure of its variables.',
  },
  specialise: {
    title: 'Specialised',
    sentence:
      'Dataflow drops the checks that cannot fail. Code that runs often also guesses, behind guards.',
  },
  ir: {
    title: 'LLVM IR',
    sentence:
      'Each expression becomes a few instructions on 64-bit words, in which the Int n is 8n and #f is 7.',
  },
  opt: {
    title: 'Optimised IR',
    sentence:
      'Code that runs often is compiled again: types choose its fast paths, and LLVM drops needless work.',
  },
  asm: {
    title: 'Assembly',
    sentence: "Values are given registers, and the IR becomes this processor's instructions.",
  },
  run: {
    title: 'Result',
    sentence: 'The machine code is linked into this process and called.',
  },
};

/** What a stage made. It has no lines if an error stopped the code from getting that far. */
export interface StageOutput {
  readonly lines?: readonly Line[];
  readonly findings: readonly Finding[];
}

/** Runs nothing. A stage is not troubled by what a later one would find. */
export function stageOutput(subject: Subject, stage: Stage, width: number): StageOutput {
  const { spans, syntax } = subject;
  switch (stage) {
    case 'tokens':
      return {
        lines: paragraphs(spans.map((span) => tokenLines(span, syntax, width))),
        findings: [],
      };
    case 'ast': {
      const parses = spans.map((span) => syntax.parse(span));
      const trees = parses.flatMap((parse) => parse.trees);
      const findings = parses.flatMap((parse) => parse.findings);
      return hasErrors(findings) ? { findings } : { lines: treeLines(trees), findings: [] };
    }
    case 'core': {
      const { program, findings } = subject.analysis();
      return program ? { lines: coreLines(subject, program, width), findings: [] } : { findings };
    }
    case 'types':
      return whenChecked(subject, (typed) => typeLines(subject, typed, width));
    default:
      return whenChecked(subject, (typed) => codeLines(subject, typed, stage, width));
  }
}

function whenChecked(subject: Subject, view: (typed: TypedProgram) => Line[]): StageOutput {
  const { typed, findings } = subject.analysis();
  return typed && !hasErrors(findings) ? { lines: view(typed), findings } : { findings };
}
