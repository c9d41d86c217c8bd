import type { Global } from '../core/expression';
import type { TypeOracle } from '../core/oracle';
import type { Type, TypeName } from '../core/types';
import type { Damage, Finding } from '../diagnostics/finding';
import { textOf } from '../diagnostics/span';
import type { Environment, ExpandOptions, Expansion } from '../expand';
import { TypeIdentity } from '../expand/type-identity';
import type { Problem } from './problems';
import type { Parsed } from './syntax/parser';
import { wordSyntaxProblem } from './syntax/problems';
import type { Clause, PatternTerm, Statement } from './syntax/tree';
import type { Context } from './translate/context';
import { Globals, type Declaration } from './translate/globals';
import { NameReporter } from './translate/name-reporter';
import { NumberKinds } from './translate/number-kinds';
import { ProgramTranslator, type DefinedFunction } from './translate/program';
import { TypeQueries } from './translate/queries';
import { translateTerm } from './translate/terms';
import { KnownTypes, TypeTable } from './translate/type-table';
import { wordProblem } from './wording';

export interface CurlyOptions extends Pick<ExpandOptions, 'recovers' | 'listener' | 'isReplay'> {
  /** Whether the statements are a whole file, rather than one input among others. */
  readonly wholeProgram?: boolean;
  /** Whether `debug` reports. */
  readonly debug?: boolean;
}

/** The key, which is no name, of the function that the latest input gave a clause. */
const LATEST = '';

/** Translates one session's Curly to core. Its names are in the environment that Lisp uses too. */
export class CurlyFrontEnd {
  private readonly known = new KnownTypes();
  private readonly declarations = new Map<string, Declaration>();
  private readonly functions = new Map<string, DefinedFunction>();

  constructor(
    private readonly environment: Environment,
    private readonly typeOf: (global: Global) => Type | undefined,
    private readonly newOracle: () => TypeOracle,
  ) {}

  /** If its findings hold an error, the expansion's program is empty, unless it is to recover. */
  expand(parsed: readonly Parsed[], options: CurlyOptions = {}): Expansion {
    return TypeIdentity.settle(options, (identity) => this.attempt(parsed, options, identity));
  }

  aliasNamed(name: string): TypeName | undefined {
    return this.known.aliases.get(name)?.name;
  }

  private attempt(
    parsed: readonly Parsed[],
    options: CurlyOptions,
    identity: TypeIdentity,
  ): Expansion {
    const { wholeProgram = false, debug = false, recovers, listener } = options;
    const { library } = this.environment;
    const damage = parsed.flatMap((each): Damage[] =>
      each.kind === 'problem' ? [{ cause: wordSyntaxProblem(each.problem), span: each.span }] : [],
    );
    const findings = damage.map(({ cause }) => cause);
    const draft = this.environment.draft('curly', identity);
    const oracle = this.newOracle();
    const report = (problem: Problem): void => void findings.push(wordProblem(problem));
    const surroundings = { library, typeOf: this.typeOf };
    const numberKinds = new NumberKinds();
    const globals = new Globals(draft, surroundings, numberKinds, this.declarations, wholeProgram);
    const names = listener && new NameReporter(listener, globals);
    const table = new TypeTable(this.known, draft, report, names);
    const context: Context = {
      ...{
        library,
        oracle,
        types: new TypeQueries(oracle),
        table,
        numberKinds,
        globals,
        debug,
        report,
        names,
      },
      translate: (term, scope, expected) => translateTerm(context, term, scope, expected),
    };

    const program = new ProgramTranslator(context);
    const functions = draft.overlay.over(this.functions);
    if (findings.length === 0 || recovers) {
      const written = parsed.flatMap((each) =>
        each.kind === 'statement' ? each.statement : (each.mended ?? []),
      );
      const earlier = wholeProgram ? undefined : this.continuedBy(written);
      if (earlier) globals.declarations.set(earlier.name, earlier.declaration);
      program.translate(earlier?.clauses ?? written);
      for (const each of program.definedFunctions) functions.set(each.name, each);
      const isClause = !wholeProgram && written.at(-1)?.kind === 'clause';
      functions.set(LATEST, isClause ? program.definedFunctions.at(-1) : undefined);
    }

    // A statement that stops short takes the definition below it for its end.
    for (const cause of findings)
      if (cause.code === 'curly-stray-definition' && cause.span)
        damage.push({ cause, span: cause.span });
    const isFaulty = findings.some((finding) => finding.severity === 'error');
    return {
      program: isFaulty && !recovers ? [] : program.forms,
      damage,
      faults: findings.flatMap(({ span }) => span ?? []),
      findings: distinct(findings),
      definitions: program.definitions,
      shadowed: globals.shadowing,
      retired: draft.retired,
      boundNames: () => draft.boundNames(),
      names: () => globals.names(),
      commit: (journal) => draft.commit(journal),
    };
  }

  /**
   * The whole function, if an input at the prompt starts with a further clause of the one before it,
   * or is a function's own text being translated again.
   */
  private continuedBy([clause, ...others]: readonly Statement[]): DefinedFunction | undefined {
    if (clause?.kind !== 'clause') return undefined;
    const { source, start } = clause.span;
    const standing = this.functions.get(clause.name.text);
    if (standing?.clauses.some(({ span }) => span.source === source && span.start === start)) {
      return standing;
    }
    const latest = this.functions.get(LATEST);
    if (others.length > 0 || latest?.name !== clause.name.text) return undefined;
    if (latest.clauses[0]?.parameters.length !== clause.parameters.length) return undefined;
    // A clause for the very same arguments could never be reached, so it is a correction.
    const wanted = this.coverage(clause);
    const index = latest.clauses.findIndex((each) => this.coverage(each) === wanted);
    const clauses = index < 0 ? [...latest.clauses, clause] : latest.clauses.with(index, clause);
    return { ...latest, clauses };
  }

  /** The same for two clauses that differ in nothing but their variables and bodies. */
  private coverage(clause: Clause): string {
    const describe = (pattern: PatternTerm): string => {
      switch (pattern.kind) {
        case 'name': {
          const meaning = this.environment.lookup(pattern.text, 'curly');
          return meaning?.kind === 'variable' && meaning.shape ? pattern.text : '_';
        }
        case 'typed':
          return `:${textOf(pattern.annotation.span)}.${pattern.variant?.text ?? ''}`;
        case 'cons':
          return `(${describe(pattern.head)}..${describe(pattern.tail)})`;
        default:
          return textOf(pattern.span);
      }
    };
    return clause.parameters.map(describe).join(' ');
  }
}

/** In the order of the text. A missing name is one fault, however often it is used. */
function distinct(findings: readonly Finding[]): Finding[] {
  const seen = new Set<string>();
  const start = ({ span }: Finding): number => span?.start ?? 0;
  return findings
    .toSorted((one, other) => start(one) - start(other))
    .filter((finding) => {
      const isMissing = ['curly-unknown-name', 'curly-unknown-type'].includes(finding.code);
      const key = `${isMissing ? '' : start(finding)} ${finding.message}`;
      return !seen.has(key) && seen.add(key);
    });
}
