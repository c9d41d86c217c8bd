/** The REPL behind a notebook: it runs cells, and answers questions about their text. */
import { normaliseText } from '../diagnostics/decode';
import { hasErrors } from '../diagnostics/finding';
import { textOf } from '../diagnostics/span';
import { wholeOf } from '../front-end';
import { withoutPrompts } from '../repl/assistant';
import { commandNamed, runCommand } from '../repl/commands';
import { complete } from '../repl/completion';
import type { Completions } from '../repl/editor/editor';
import { type Input, parseCommand } from '../repl/inputs';
import { linesOf } from '../repl/lines';
import { type Notation, notationOf, type Piece } from '../repl/notation';
import { Repl, type ReplOptions } from '../repl/repl';
import type { Ending, Evaluation } from '../session/evaluation';
import type { CellConsole } from './console';

export type Completeness =
  | { readonly status: 'complete' | 'invalid' }
  | { readonly status: 'incomplete'; readonly indent: string };

export class Notebook extends Repl {
  declare readonly console: CellConsole;

  constructor(console: CellConsole, options: ReplOptions) {
    const onPicture = (svg: string, text: string): void => console.showPicture(svg, text);
    super(console, { ...options, onPicture, ownsProcess: true });
    // Someone reads what a command says, but "Run all" must not wait for them: they press Enter.
    this.person = { ask: () => '' };
  }

  override present(evaluation: Evaluation): Ending {
    return this.console.printingResults(() => super.present(evaluation));
  }

  /** Answers a cell's forms and commands as the prompt would, but stops at the first error. */
  async runCell(code: string, name: string): Promise<Ending> {
    const lines = linesOf(`${withoutPrompts(normaliseText(code))}\n`, name);
    const inputs = withOperands(this.inputsOf(lines));
    const next = (): IteratorResult<Input> => {
      this.console.endInput();
      if (this.console.errors.length > 0) return { done: true, value: undefined };
      const step = inputs.next();
      if (step.done || step.value.kind !== 'form') return step;
      // Forms that were compiled ahead would have to run, even after an error.
      return { value: { ...step.value, upcoming: () => [] } };
    };
    try {
      return await this.answerAll({ next }, lines);
    } catch (thrown) {
      return this.recover(thrown);
    } finally {
      this.showForwardReferences();
    }
  }

  completions(before: string): Completions {
    const lineStart = before.lastIndexOf('\n') + 1;
    const from = /^\s*:/.test(before.slice(lineStart)) ? lineStart : 0;
    const { environment, dialect } = this.session;
    const known = environment.draft(dialect);
    const { start, candidates } = complete(
      before.slice(from),
      this.notation,
      () => [...known.names(), ...known.typeNames()],
      () => [...environment.libraries.keys()],
    );
    return { start: from + start, candidates: candidates.map((each) => each.trimEnd()) };
  }

  /** What `:doc` or `:help` says of the name at the cursor, or else of the call around it. */
  describeAt(code: string, cursor: number): Promise<string | undefined> {
    const line = code.slice(code.slice(0, cursor).lastIndexOf('\n') + 1);
    const command = /^\s*:\S*$/.test(code.slice(code.length - line.length, cursor))
      ? parseCommand(line)
      : undefined;
    const text = command?.name ?? this.nameAt(code, cursor);
    const argument = { name: '<inspection>', text: text ?? '', firstLine: 1 };
    return this.console.capture(() =>
      this.guard(() => runCommand(this, command ? 'help' : 'doc', argument)),
    );
  }

  /** Whether Enter in a console should run the text, or start another line. */
  completeness(code: string): Completeness {
    const { frontEnd, dialect } = this.session;
    const inputs = this.inputsOf(linesOf(`${normaliseText(code)}\n`, '<cell>'));
    for (let step = inputs.next(); !step.done; step = inputs.next()) {
      const input = step.value;
      if (input.kind === 'command' && commandNamed(input.name)?.takes !== 'code') continue;
      const span = input.kind === 'form' ? input.span : wholeOf(input.argument);
      if (frontEnd.completeness(`${textOf(span)}\n`) === 'incomplete') {
        return { status: 'incomplete', indent: ' '.repeat(this.notation.indentation(`${code}\n`)) };
      }
      const { findings } = frontEnd.read(span, { dialect, wholeProgram: true });
      if (hasErrors(findings)) return { status: 'invalid' };
    }
    return { status: 'complete' };
  }

  /** A cell may be written from the top down, so only the names that it left undefined are noted. */
  private showForwardReferences(): void {
    const known = this.session.environment.draft(this.session.dialect);
    for (const note of this.console.forwardReferences.splice(0)) {
      const name = note.span ? textOf(note.span) : '';
      if (!known.lookup(name) && !known.typeName(name)) this.console.show(note);
    }
  }

  private nameAt(code: string, cursor: number): string | undefined {
    const pieces = this.notation.pieces(code);
    const isName = (piece?: Piece): boolean => piece?.kind === 'name' || piece?.kind === 'keyword';
    const operators: (Piece | undefined)[] = [];
    for (const [index, { kind, end }] of pieces.entries()) {
      if (end > cursor) break;
      if (kind === 'open') operators.push(pieces[index + 1]);
      if (kind === 'close') operators.pop();
    }
    const name =
      pieces.find((piece) => isName(piece) && piece.start <= cursor && cursor <= piece.end) ??
      operators.findLast(isName);
    return name && code.slice(name.start, name.end);
  }

  private get notation(): Notation {
    return notationOf(this.session.dialect, (name) => this.session.isSyntax(name));
  }
}

/** A command that needs code, and is alone on its line, takes the form under it. */
function* withOperands(inputs: Iterator<Input>): Generator<Input> {
  for (let step = inputs.next(); !step.done; step = inputs.next()) {
    const input = step.value;
    const command = input.kind === 'command' && input.argument.text === '' ? input : undefined;
    const { takes, isOptional } = (command && commandNamed(command.name)) ?? {};
    const next = takes === 'code' && !isOptional ? inputs.next() : undefined;
    // Without a form it fails, and that ends the cell, so what was taken is not missed.
    if (command && next && !next.done && next.value.kind === 'form') {
      const { span } = next.value;
      yield { ...command, argument: { ...span.source, text: textOf(span).trimEnd() } };
    } else yield input;
  }
}
