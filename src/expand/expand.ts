import { Builder } from '../core/builder';
import type { Dialect } from '../core/dialect';
import type { Expression, Global, Program } from '../core/expression';
import type { Journal } from '../core/journal';
import { type Damage, type Finding, inTextOrder } from '../diagnostics/finding';
import { NOWHERE, type Span } from '../diagnostics/span';
import type { Datum } from '../read/datum';
import { usesThreads, withSwitchPoints } from './compat/interleave';
import type { Draft, Environment } from './environment';
import { Expander, type ExpanderOptions } from './expander';
import type { Skipped } from './macros/skipped';
import type { Uses } from './modules/files';
import { addFile } from './modules/headers';
import { importInto } from './modules/import-sets';
import { withFaultyUsesAsCalls } from './recent-syntax';
import { Namespace } from './scope';
import type { Form } from './syntax';
import { type Defined, TopLevel } from './top-level';
import { TypeIdentity } from './type-identity';

export interface ExpandOptions extends ExpanderOptions {
  readonly dialect: Dialect;
  /** For `eval` and `load`: the data see this environment, and none of the session's names. */
  readonly closed?: ClosedEnvironment;
  /** Whether the data are from a saved session. */
  readonly isReplay?: boolean;
}

/** What `(environment import-set …)` makes. */
export interface ClosedEnvironment {
  /** Tells it from others with the same imports, since each keeps what is defined in it. */
  readonly serial: number;
  readonly importSets: readonly Datum[];
}

export interface Expansion {
  /** Each faulty piece stands as a value of type `Any`, so it can be checked in any case. */
  readonly program: Program;
  /** In the order of the text. Unknown names are not among them: the checker reports those. */
  readonly findings: readonly Finding[];
  /** Where the text was mended in order to be read. */
  readonly damage: readonly Damage[];
  /** Places whose stand-ins would mislead the checker about the forms that they are in. */
  readonly faults?: readonly Span[];
  readonly definitions: readonly Defined[];
  /** The variables that now hide a built-in or an import, which earlier inputs may still name. */
  readonly shadowed: readonly Global[];
  /** The names that may have become syntax, which earlier inputs may have used as functions. */
  readonly keywords?: readonly string[];
  /** Whether it is the first input to use threads, so that earlier functions lack switch points. */
  readonly startsThreads?: boolean;
  /** The code of the procedural macros that it defined or used. */
  readonly transformers?: readonly Expression[];
  readonly skipped?: readonly Skipped[];
  /** The variables that lose their definitions, unless the program has new ones. */
  readonly retired: readonly Global[];
  /** The files and libraries that it is made from, if it can have any. */
  readonly uses?: Uses;
  /** The top-level names to which it gives a meaning. */
  boundNames(): string[];
  /** The top-level names that the program could see. */
  names(): string[];
  /** The library or the other Scheme that has a name which the program could not see. */
  readonly originHint?: (name: string) => string | undefined;
  /** Enters the definitions in the environment, until the journal is undone. */
  commit(journal?: Journal): void;
}

export function expand(
  data: readonly Datum[],
  environment: Environment,
  options: ExpandOptions,
): Expansion {
  const settle = (assignedBuiltIns: ReadonlySet<string>): ReturnType<typeof attempt> =>
    withFaultyUsesAsCalls((takenForCalls) =>
      TypeIdentity.settle({ ...options, isGenerative: !!options.originalOf }, (identity) => {
        const draft = environment.draft(options.dialect, identity);
        return attempt(data, draft, { ...options, takenForCalls }, assignedBuiltIns);
      }),
    );
  const first = settle(new Set());
  // Only the end shows which built-ins are assigned to, yet every use must mean the program's copy.
  const { assignedBuiltIns } = first.expander;
  const { topLevel, program } = assignedBuiltIns.size === 0 ? first : settle(assignedBuiltIns);
  const { draft, findings } = topLevel.expander;
  environment.expanding?.transformers.prepareFor(program);
  const { hasThreads, library } = environment;
  const startsThreads = !hasThreads && usesThreads(program, library);
  return {
    program: hasThreads || startsThreads ? withSwitchPoints(program, library) : program,
    startsThreads,
    findings: inTextOrder(findings),
    damage: topLevel.expander.files.damage,
    definitions: topLevel.defined,
    shadowed: topLevel.shadowing,
    keywords: topLevel.keywords,
    transformers: [...topLevel.expander.transformers.used],
    skipped: topLevel.expander.transformers.skipped,
    retired: draft.retired,
    uses: topLevel.expander.files.uses,
    boundNames: () => draft.boundNames(),
    names: () => draft.names(topLevel.scope),
    originHint: (name) => draft.originHint(name),
    commit(journal) {
      draft.commit(journal);
      if (!startsThreads) return;
      environment.hasThreads = true;
      journal?.add({ undo: () => void (environment.hasThreads = false) });
    },
  };
}

function attempt(
  data: readonly Datum[],
  draft: Draft,
  options: ExpandOptions,
  assignedBuiltIns: ReadonlySet<string>,
): { expander: Expander; topLevel: TopLevel; program: Program } {
  const { environment } = draft;
  const expander = new Expander(draft, options);
  const { closed } = options;
  const used = closed ? environment.closedNamespaces.get(closed.serial) : environment.namespace;
  const namespace = used ?? new Namespace('closed');
  const topLevel = new TopLevel(namespace, expander, options.wholeProgram ?? false);
  const span = data[0]?.span ?? NOWHERE;
  if (closed && !used) importAll(closed.importSets, topLevel, span);
  for (const name of assignedBuiltIns) copyBuiltIn(name, topLevel, span);
  try {
    if (topLevel.isWhole) addFile(data, topLevel);
    else topLevel.addAll(data);
    if (closed && topLevel.defined.length > 0) {
      expander.draft.overlay.set(environment.closedNamespaces, closed.serial, namespace);
    }
    return { expander, topLevel, program: topLevel.finish() };
  } finally {
    expander.transformers.close();
  }
}

function importAll(sets: readonly Datum[], topLevel: TopLevel, span: Span): void {
  const datum = { kind: 'list', items: sets, span } as const;
  const form: Form = { keyword: 'import', operands: sets, datum, span, scope: topLevel.scope };
  try {
    importInto(form, topLevel);
  } catch (error) {
    topLevel.expander.recover(error, span);
  }
}

/** Gives the program a variable of its own that starts with the built-in's value. */
function copyBuiltIn(name: string, topLevel: TopLevel, span: Span): void {
  const variable = topLevel.expander.draft.ownGlobal(name);
  if (!variable.shadows) return;
  const value = new Builder(span).reference(variable.shadows);
  topLevel.bind(name, { kind: 'variable', variable });
  topLevel.shadowing.push(variable);
  topLevel.items.push({ kind: 'expanded', forms: [{ kind: 'define', variable, value, span }] });
}
