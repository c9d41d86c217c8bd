/**
 * The dependence graph of a transcript: which definitions each form may have read, and which forms
 * may have changed each definition's value. In
 *
 *     (define v (vector 0))  (define (bump!) (vector-set! v 0 1))  (bump!)  (vector-ref v 0)
 *
 * the third form reads the first two and changes the first, and the fourth only reads it. The
 * analysis errs on the safe side: code that mutates anything may change all the data that it reaches.
 */
import type { Global } from '../../core/expression';
import { textOf } from '../../diagnostics/span';
import type { Effects } from './effects';
import type { Entry, Step, Transcript } from './transcript';

export interface Node {
  readonly entry: Entry;
  readonly step: Step;
  /** The definitions of the globals that it names, when it came. */
  readonly named: Version[];
  /** The definitions on which its run may have depended. */
  readonly read: Version[];
  isRandom: boolean;
  runsNewCode: boolean;
}

/** One definition of a global. */
export interface Version {
  readonly variable: Global;
  readonly node: Node;
  readonly declaration: Node | undefined;
  readonly previous: Version | undefined;
  readonly changers: Node[];
  /** The code of the closures that its value may hold, and the data that it may share. */
  readonly closures: Set<Effects>;
  readonly shared: Set<Version>;
}

export class Dependences {
  readonly nodes = new Map<Entry, Node[]>();
  readonly current = new Map<Global, Version>();
  /** The declarations that no definition has followed yet. */
  readonly declarations = new Map<Global, Node>();

  constructor(private readonly transcript: Transcript) {
    for (const entry of transcript.entries) this.add(entry);
  }

  private add(entry: Entry): void {
    const nodes = entry.steps.map((step): Node => ({
      entry,
      step,
      named: [],
      read: [],
      isRandom: false,
      runsNewCode: false,
    }));
    this.nodes.set(entry, nodes);
    // A failed input has defined nothing, but it may have called what it was about to define.
    const before = entry.outcome === 'failure' ? new Map(this.current) : undefined;
    for (const variable of entry.retired) this.current.delete(variable);
    // The functions of one input may be used before their place in it.
    for (const node of nodes) if (node.step.kind === 'function') this.define(node);
    for (const node of nodes) this.follow(node, node === nodes.at(-1) && entry.outcome === 'value');
    if (!before) return;
    this.current.clear();
    for (const [variable, version] of before) this.current.set(variable, version);
  }

  private follow(node: Node, isShown: boolean): void {
    const { kind, variable, effects } = node.step;
    if (kind === 'declaration' && variable && node.entry.outcome !== 'failure') {
      this.declare(variable, node);
    }
    if (!effects) return;
    node.named.push(...this.versionsOf(effects.mentions));
    if (kind === 'function') return;

    const { code, versions } = this.reach(effects);
    node.read.push(...versions);
    node.isRandom = code.some(({ isRandom }) => isRandom);
    node.runsNewCode = code.some(({ runsNewCode }) => runsNewCode);
    if (node.runsNewCode) node.read.push(...this.visibleToNewCode(node));

    const data = versions.filter(holdsData);
    const changed = new Set([
      ...(code.some(({ mutates }) => mutates) ? data : []),
      ...code.flatMap(({ assigns }) => this.versionsOf(assigns)),
    ]);
    for (const version of changed) version.changers.push(node);
    const made = variable ? this.define(node) : isShown ? this.defineLastResult(node) : undefined;
    const closures = [
      ...code.flatMap(({ latent }) => latent ?? []),
      ...code.flatMap(({ passes }) => this.versionsOf(passes)).flatMap(codeOf),
    ];
    for (const version of made ? [...changed, made] : changed) {
      for (const closure of closures) version.closures.add(closure);
      for (const other of data) version.shared.add(other);
    }
  }

  private declare(variable: Global, node: Node): void {
    // A function of the same input is entered already, and a whole input is kept or left out.
    if (this.current.get(variable)?.node.entry !== node.entry)
      this.declarations.set(variable, node);
  }

  private define(node: Node, variable = node.step.variable): Version | undefined {
    if (!variable) return undefined;
    const version: Version = {
      variable,
      node,
      declaration: this.declarations.get(variable),
      previous: this.current.get(variable),
      changers: [],
      closures: new Set(),
      shared: new Set(),
    };
    if (node.entry.outcome !== 'failure') this.declarations.delete(variable);
    this.current.set(variable, version);
    return version;
  }

  private defineLastResult(node: Node): Version | undefined {
    const { lastResult } = this.transcript;
    const isTaken = this.current.get(lastResult)?.node.step.variable !== undefined;
    return isTaken ? undefined : this.define(node, lastResult);
  }

  /** All the code that may run, and the definitions through which it is reached. */
  private reach(start: Effects): { code: Effects[]; versions: Version[] } {
    const code = new Set([start]);
    const versions = new Set<Version>();
    for (const { mentions } of code) {
      const pending = this.versionsOf(mentions);
      for (let version = pending.pop(); version; version = pending.pop()) {
        if (versions.has(version)) continue;
        versions.add(version);
        for (const effects of [...codeOf(version), ...version.closures]) code.add(effects);
        pending.push(...version.shared);
      }
    }
    return { code: [...code], versions: [...versions] };
  }

  /** `eval` may name any global, though it is no reason to run the last expression again. */
  private visibleToNewCode({ step }: Node): Version[] {
    const { lastResult } = this.transcript;
    const mayNameIt = textOf(step.span).split(/\W+/).includes(lastResult.name);
    return [...this.current.values()].filter(
      ({ variable }) => mayNameIt || variable !== lastResult,
    );
  }

  private versionsOf(globals: Iterable<Global>): Version[] {
    return [...globals].flatMap((global) => this.current.get(global) ?? []);
  }
}

function codeOf({ node: { step } }: Version): Effects[] {
  return step.kind === 'function' && step.effects ? [step.effects] : [];
}

function holdsData({ node: { step }, changers }: Version): boolean {
  return changers.length > 0 || (step.kind !== 'function' && step.kind !== 'constant');
}
