/**
 * Keeps one fault from cascading into many. A form that was mended by guesswork is still checked,
 * so that an editor knows its variables, but nothing is said about it and its users see `Any`.
 */
import { Builder } from '../core/builder';
import type { Program, TopLevelForm } from '../core/expression';
import type { Damage, Finding } from '../diagnostics/finding';
import { type Span, textOf } from '../diagnostics/span';
import type { Expansion } from '../expand';
import { faulty } from '../expand/expander';

/** The findings that say that nothing defines a name. */
const ABSENCE = /unknown-(name|type|class|constructor)$|^declared-only$|^undefined-export$/;

export class Quarantine {
  /** What to check in place of the expansion's program. */
  readonly program: Program;
  private readonly causes: ReadonlySet<Finding>;
  /** The damage, and the forms that it is in. */
  private readonly guessed: readonly Span[];
  /** The forms that were read well but could not be translated. */
  private readonly faulty: readonly Span[];

  constructor({ program, damage: imported, faults = [] }: Expansion, own: readonly Damage[] = []) {
    const damage = [...own, ...imported];
    const withForms = (spans: readonly Span[]): Span[] => [
      ...spans,
      ...program.map(({ span }) => span).filter((span) => touches(spans, span)),
    ];
    this.causes = new Set(damage.map(({ cause }) => cause));
    this.guessed = withForms(damage.map(({ span }) => span));
    this.faulty = withForms(faults);
    const doubtful = new Set([...this.guessed, ...this.faulty]);
    this.program = program.flatMap((form) => (doubtful.has(form.span) ? distrusted(form) : form));
  }

  /** Of the front end's findings and the checker's, those that no repair would take away. */
  sound(translated: readonly Finding[], checked: readonly Finding[]): Finding[] {
    // A damaged form may have been meant to define any name that it mentions.
    const mentioned = new Set(this.guessed.flatMap(wordsOf));
    const stands = ({ span, code }: Finding): boolean => {
      if (!span) return true;
      const name = ABSENCE.test(code) ? wordsOf(span)[0] : undefined;
      return !touches(this.guessed, span) && !(name !== undefined && mentioned.has(name));
    };
    return [
      ...translated.filter((finding) => this.causes.has(finding) || stands(finding)),
      ...checked.filter((it) => stands(it) && !(it.span && touches(this.faulty, it.span))),
    ];
  }
}

function distrusted(form: TopLevelForm): TopLevelForm[] {
  if (form.kind === 'declare') return [];
  if (form.kind === 'define' && form.role) return [form];
  const { value } = form;
  return [{ ...form, value: new Builder(value.span).sequence([value], faulty(value.span)) }];
}

/** An empty span touches what it ends. */
function touches(spans: readonly Span[], one: Span): boolean {
  const startOf = ({ start, end }: Span): number => Math.min(start, end - 1);
  return spans.some(
    (other) => one.source === other.source && startOf(one) < other.end && startOf(other) < one.end,
  );
}

function wordsOf(span: Span): string[] {
  return textOf(span).match(/[^\s()[\]{}",`:]+/g) ?? [];
}
