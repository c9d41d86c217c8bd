/**
 * Chooses what `:save` writes: a backward slice of the transcript (Weiser, "Program Slicing", 1981)
 * from the definitions that stand. After `(define x 1) (define y (+ x 1)) (define x 5)` all three
 * are needed, and without the second only the last.
 */
import type { Global } from '../../core/expression';
import type { Span } from '../../diagnostics/span';
import { Dependences, type Node, type Version } from './dependences';
import { type Entry, type Transcript, wordsOf } from './transcript';

export interface Slice {
  /** Oldest first, each with the places of its expressions that are not needed. */
  readonly kept: readonly { readonly entry: Entry; readonly spare: readonly Span[] }[];
  readonly doubts: readonly Doubt[];
}

/** A reason why loading the slice may not give the same values. */
export type Doubt = { readonly span: Span } & (
  | { readonly kind: 'failed' | 'used-outside'; readonly changed: Global }
  | { readonly kind: 'unrepeatable' | 'reloaded' }
);

export function slice(transcript: Transcript): Slice {
  return new Slicer(transcript).result();
}

class Slicer {
  private readonly graph: Dependences;
  private readonly versions = new Set<Version>();
  private readonly nodes = new Set<Node>();
  private readonly entries = new Set<Entry>();
  private readonly leftOut = new Map<Node, Global>();
  private readonly pending: Version[] = [];

  constructor(private readonly transcript: Transcript) {
    this.graph = new Dependences(transcript);
    const { current, declarations, nodes } = this.graph;
    this.pending.push(...[...current.values()].filter(({ node }) => node.step.variable));
    for (const node of declarations.values()) this.keep(node);
    for (const [entry, own] of nodes) {
      if (entry.outcome === 'failure' || transcript.successions.has(entry)) continue;
      if (entry.hasSyntax) this.keepEntry(entry);
      for (const node of own) if (node.runsNewCode) this.keep(node);
    }
    do {
      for (let next = this.pending.pop(); next; next = this.pending.pop()) this.keepVersion(next);
      this.pending.push(...this.neededAsNames());
    } while (this.pending.length > 0 || this.keepOldSyntax());
  }

  result(): Slice {
    const { transcript } = this;
    // Libraries are read as they are now, which only the latest text is sure to fit.
    const entries = transcript.entries
      .filter((entry) => this.entries.has(entry))
      .map((entry) => (this.isOutdated(entry) ? transcript.lastVersionOf(entry) : entry))
      .filter((entry, index, all) => entry !== all[index - 1]);
    const kept = entries.map((entry) => ({
      entry,
      spare: this.nodesOf(entry)
        .filter((node) => !this.nodes.has(node))
        .map(({ step }) => step.span),
    }));
    return { kept, doubts: this.transcript.entries.flatMap((entry) => this.doubtsAbout(entry)) };
  }

  private isOutdated(entry: Entry): boolean {
    const succession = this.transcript.successions.get(entry);
    return !!succession && (succession.isOutdated || this.isOutdated(succession.successor));
  }

  /** The old version of a reloaded input is needed if what came before the new one names it. */
  private keepOldSyntax(): boolean {
    const { entries, successions } = this.transcript;
    const count = this.entries.size;
    for (const [entry, { successor }] of successions) {
      if (!entry.hasSyntax || this.entries.has(entry) || !entries.includes(entry)) continue;
      const names = new Set(entry.names);
      const isUser = (other: Entry): boolean =>
        other.dialect === 'curly' ||
        other.library !== undefined ||
        entry.libraries.some((name) => other.uses.libraries.has(name)) ||
        wordsOf(other).some((word) => names.has(word));
      const between = entries.slice(entries.indexOf(entry) + 1, entries.indexOf(successor));
      if (between.some((other) => this.entries.has(other) && isUser(other))) this.keepEntry(entry);
    }
    return this.entries.size > count;
  }

  private keepVersion(version: Version): void {
    if (this.versions.has(version)) return;
    this.versions.add(version);
    this.keep(version.node);
    if (version.declaration) this.keep(version.declaration);
    for (const changer of version.changers) {
      const { entry, step } = changer;
      // An expression that wrote a file, say, must not do so again just because a session is loaded.
      const isSafe = !entry.usedOutside || step.kind !== 'expression';
      if (entry.outcome !== 'failure' && isSafe) this.keep(changer);
      else this.leftOut.set(changer, version.variable);
    }
  }

  private keep(node: Node): void {
    if (this.nodes.has(node) || node.entry.outcome === 'failure') return;
    this.nodes.add(node);
    for (const version of node.read) this.pending.push(version);
    this.keepEntry(node.entry);
  }

  /** An input is written whole, except that a file loses the expressions that nothing needs. */
  private keepEntry(entry: Entry): void {
    if (this.entries.has(entry)) return;
    this.entries.add(entry);
    for (const node of this.nodesOf(entry)) {
      if (!node.step.isSeparable) this.keep(node);
    }
  }

  /**
   * A function reads no global until it is called, but it is expanded and checked against each.
   * A name may be undefined there, but must not mean a built-in or an older definition instead.
   */
  private neededAsNames(): Version[] {
    const { transcript, versions } = this;
    const follows = ({ previous }: Version): boolean => {
      let older = previous;
      while (older && !this.nodes.has(older.node)) older = older.previous;
      return older !== undefined;
    };
    const named = [...this.nodes].flatMap((node) => node.named);
    const needed = named.filter(
      (version) => transcript.hidesAnother(version.variable) || follows(version),
    );
    const readsItLater = [...this.nodes].some(({ step: { kind, effects } }) =>
      (kind === 'function' ? effects : effects?.latent)?.mentions.has(transcript.lastResult),
    );
    const lastResult = readsItLater && this.graph.current.get(transcript.lastResult);
    return [...needed, ...(lastResult ? [lastResult] : [])].filter((each) => !versions.has(each));
  }

  private doubtsAbout(entry: Entry): Doubt[] {
    const nodes = this.nodesOf(entry);
    const doubts = nodes.flatMap((node): Doubt[] => {
      const changed = this.nodes.has(node) ? undefined : this.leftOut.get(node);
      const kind = entry.outcome === 'failure' ? 'failed' : 'used-outside';
      return changed ? [{ kind, changed, span: node.step.span }] : [];
    });
    const varying = nodes.find(
      (node) =>
        this.nodes.has(node) &&
        !['declaration', 'function', 'constant'].includes(node.step.kind) &&
        (node.isRandom || entry.usedOutside),
    );
    if (varying) return [...doubts, { kind: 'unrepeatable', span: varying.step.span }];
    const stale = nodes.find(
      (node) =>
        this.nodes.has(node) &&
        !this.transcript.successions.has(entry) &&
        node.read.some((version) => this.isOutdated(version.node.entry)),
    );
    return stale ? [...doubts, { kind: 'reloaded', span: stale.step.span }] : doubts;
  }

  private nodesOf(entry: Entry): readonly Node[] {
    return this.graph.nodes.get(entry) ?? [];
  }
}
