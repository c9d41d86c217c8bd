import type { Source } from '../../diagnostics/span';
import { expandMacros, type ShownExpansion } from '../../expand';
import { brief } from '../../expand/wording/phrases';
import {
  drawStep,
  explain,
  LONG_TRACE,
  printTrace,
  recordTrace,
  SHORT_TRACE,
  type Stage,
  stepOut,
  stepOver,
  type Style,
  viewHeader,
  viewStage,
} from '../../explain';
import { type Datum, read } from '../../read';
import { type Ending, FAILED, FINISHED } from '../../session/evaluation';
import { outlineOfDatum } from '../../session/outline';
import type { Repl } from '../repl';
import { layOutValue } from '../value-layout';
import type { Command } from './command';

const MOST_MACRO_STEPS = 100;

function stageCommand(stage: Stage, summary: string): Command {
  return { name: stage, takes: 'code', summary, run: (repl, code) => showStage(repl, code, stage) };
}

export const STAGE_COMMANDS: readonly Command[] = [
  stageCommand('tokens', 'the tokens that the reader sees'),
  stageCommand('ast', 'the syntax tree'),
  {
    name: 'expand',
    takes: 'code',
    summary: 'with its macros expanded; --steps shows each use',
    run: showExpansion,
  },
  stageCommand('core', 'in the core language'),
  stageCommand('types', 'each part with its type'),
  stageCommand('simplify', 'with matches and loops spelled out, and inlined'),
  stageCommand('flat', 'as blocks, jumps and closures'),
  stageCommand('specialise', 'with its guards, and only the checks it needs'),
  stageCommand('ir', 'its LLVM IR'),
  stageCommand('opt', "the IR after LLVM's optimiser"),
  stageCommand('asm', 'its machine code'),
  { name: 'header', summary: 'the module that holds the globals', run: showHeader },
  {
    name: 'explain',
    takes: 'code',
    summary: 'every stage in turn, and then run it',
    run: (repl, source) => explainAll(repl, source, () => repl.evaluate(source)),
  },
  { name: 'step', takes: 'code', summary: 'run it, and watch the call stack', run: step },
];

function styleOf({ console }: Repl): Style {
  return { colour: console.hasColour, width: console.columns };
}

export function showStage(repl: Repl, source: Source, stage: Stage): Ending {
  const { text, findings } = viewStage(repl.session, source, stage, styleOf(repl));
  repl.console.print(text);
  return repl.report(findings);
}

function showHeader(repl: Repl): Ending {
  repl.console.print(viewHeader(repl.session, styleOf(repl)));
  return FINISHED;
}

function showExpansion(repl: Repl, argument: Source): Ending {
  const { environment, dialect } = repl.session;
  if (dialect === 'curly')
    return repl.refuse('Curly has no macros', ':core shows what it becomes.');
  const option = /^--steps(\s+|$)/.exec(argument.text)?.[0] ?? '';
  const { data, findings } = read({ ...argument, text: argument.text.slice(option.length) });
  if (repl.report(findings) !== FINISHED) return FAILED;
  if (data.length === 0)
    return repl.refuse(
      ':expand needs an expression',
      'Write :expand EXPR, or :expand --steps EXPR.',
    );
  for (const datum of data) {
    const expanded = expandMacros(datum, environment, dialect);
    const hasSteps = option !== '' && showMacroSteps(repl, expanded);
    const ending = repl.report(expanded.findings);
    if (ending !== FINISHED) return ending;
    if (!hasSteps) showCode(repl, expanded.datum);
  }
  return FINISHED;
}

/** Whether there were any. A person chooses when to stop, and a pipe gets only so many. */
function showMacroSteps(repl: Repl, expanded: ShownExpansion): boolean {
  const { dim } = repl.console.colours;
  let count = 0;
  for (const { use, datum } of expanded.steps()) {
    if (count > 0 && repl.person) {
      const answer = repl.person.ask(dim('Press Enter for the next step, or q to stop. '));
      if (answer === undefined || answer.startsWith('q')) break;
    } else if (count === MOST_MACRO_STEPS) {
      repl.console.print(dim(`; only the first ${count} steps are shown`));
      break;
    }
    repl.console.print(dim(`; ${++count}. ${brief(use)}`));
    showCode(repl, datum);
  }
  return count > 0;
}

function showCode({ console }: Repl, datum: Datum): void {
  const room = { columns: console.isTerminal ? console.columns : Infinity, lines: Infinity };
  console.print(layOutValue(outlineOfDatum(datum), room));
}

/** Shows each stage, with a pause after it if a person is there, and ends with `run`. */
export function explainAll(repl: Repl, source: Source, run: () => Ending): Ending {
  const { sections, findings } = explain(repl.session, source, styleOf(repl));
  const { dim } = repl.console.colours;
  for (const [index, section] of sections.entries()) {
    if (index > 0 && repl.person) {
      const answer = repl.person.ask(dim('Press Enter for the next stage, or q to stop. '));
      if (answer === undefined || answer.startsWith('q')) return FINISHED;
    }
    repl.console.print(index > 0 ? `\n${section}` : section);
  }
  const errors = findings.filter(({ severity }) => severity === 'error');
  return errors.length > 0 ? repl.report(errors) : run();
}

async function step(repl: Repl, argument: Source): Promise<Ending> {
  const style = styleOf(repl);
  const [option = '', names] = /^--follow\b[= ]*(\S*)\s*/.exec(argument.text) ?? [];
  const source = { ...argument, text: argument.text.slice(option.length) };
  if (source.text === '') {
    return repl.refuse(':step needs an expression', 'Write :step --follow NAME,... EXPR.');
  }
  const limits = repl.person?.animate ? LONG_TRACE : SHORT_TRACE;
  const trace = recordTrace(repl.session, source, { limits, follow: names?.split(',') });
  if (repl.person?.animate && trace.frames.length > 0) {
    await repl.person.animate({
      count: trace.steps.length,
      draw: (index, { columns, lines }) =>
        drawStep(trace, index, { ...style, width: columns, height: lines }),
      over: (index) => stepOver(trace, index),
      out: (index) => stepOut(trace, index),
    });
    if (trace.notice) repl.console.print(trace.notice);
  } else {
    repl.console.print(printTrace(trace, style));
  }
  repl.report(trace.evaluation.findings);
  return repl.present(trace.evaluation);
}
