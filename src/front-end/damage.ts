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

  constructor(expansion: Expansion, own: readonly Damage[] = []) {
    const { program, damage: imported, faults = [] } = expansion;
    const damage = [...own, ...imported];
    const withForms = (spans: readonly Span[]): Span[] => [
      ...spans,
      ...program.map(({ span }) => span).filter((span) => touches(spans, span)),
    ];
    this.causes = new Set(damage.map(({ cause }) => cause));
    const places = damage.map(({ span }) => span);
    this.guessed = withForms([...places, ...dependants(expansion, places)]);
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

/**
 * `Any` cannot stand in for a type, or for what a predicate tells of its argument. So the forms that
 * name a damaged one are in doubt too.
 */
function dependants({ definitions, program }: Expansion, damage: readonly Span[]): Span[] {
  if (damage.length === 0) return [];
  // A type's span is only its name. Its definition goes on until another begins.
  const isDamaged = (name: Span): boolean =>
    damage.some(
      ({ source, start, end }) =>
        source === name.source &&
        end >= name.end &&
        !/\(define|\n\S/.test(source.text.slice(name.end, start)),
    );
  const types = definitions.flatMap((it) => (it.kind === 'type' ? it.type : []));
  const names = new Set([
    ...types
      .filter(({ span }) => span && isDamaged(span))
      .flatMap(({ text, shapes }) => [text, ...shapes.map(({ name }) => name)]),
    ...program
      .flatMap((it) => (it.kind === 'define' && touches(damage, it.span) ? it.variable.name : []))
      .filter((name) => name.endsWith('?')),
  ]);
  const isUser = (span: Span): boolean =>
    wordsOf(span).some((word) => names.has(word.replace(/\..*/, '')));
  return names.size === 0 ? [] : program.map(({ span }) => span).filter(isUser);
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
