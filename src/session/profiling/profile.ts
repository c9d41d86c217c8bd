/** Samples added up: by function, by line, and as a tree of calls. */
import type { Expression } from '../../core/expression';
import { Positions } from '../../diagnostics/position';
import { isInside, type Source, type Span } from '../../diagnostics/span';
import type { Frame } from '../../jit/engine';
import { type Activity, decodeSamples, type Sample } from '../../jit/samples';
import type { Definition } from '../evaluation';
import type { Session } from '../session';

/** In microseconds and bytes. */
export interface Costs {
  time: number;
  bytes: number;
}

/** A function of the user's, or a part of splisp that worked for one. */
export interface FunctionCosts extends Costs {
  readonly name: string;
  /** The top-level definition that it is, or lies in. */
  readonly span?: Span;
  /** With that of all that it called. */
  totalTime: number;
}

export interface LineCosts extends Costs {
  readonly line: number;
  /** Some expression that starts on it. */
  readonly span: Span;
}

export interface CallNode {
  readonly callee: FunctionCosts;
  readonly children: Map<FunctionCosts, CallNode>;
  /** How many samples were taken in the function itself, by their lines. */
  readonly hits: Map<number, number>;
}

interface Site {
  readonly callee: FunctionCosts;
  readonly line: LineCosts;
  readonly isGenerated: boolean;
}

const OTHER_WORK: Readonly<Partial<Record<Activity, string>>> = {
  collector: '(garbage collector)',
  compiler: '(compiler)',
  host: '(input, output and JavaScript)',
  foreign: '(C)',
};

const TOP_LEVEL = '(top level)';

export class Profile implements Costs {
  time = 0;
  bytes = 0;
  readonly root: CallNode;
  /** The samples of time, in order. */
  readonly ticks: { readonly node: CallNode; readonly time: number }[] = [];
  readonly positions = new Positions();
  private readonly byName = new Map<Span | undefined, Map<string, FunctionCosts>>();
  private readonly byLine = new Map<Source, Map<number, LineCosts>>();
  private readonly bySite = new Map<Span, Map<string | undefined, Site>>();
  private definitions: readonly Definition[] = [];

  constructor() {
    this.root = newNode({ name: '(root)', time: 0, bytes: 0, totalTime: 0 });
  }

  /** Samples the runs that some work makes. Gives nothing if the system cannot. */
  static of<Result>(session: Session, work: () => Result): [Result, Profile | undefined] {
    const { machine, engine, observers } = session.executor;
    let profile: Profile | undefined = new Profile();
    // An input's code may be freed when it is over, so its samples are read at once.
    const finish = (): void => {
      const words = machine.stopProfile();
      profile?.add(
        decodeSamples(words, (address) => engine.placesNear(address)),
        session.definitions(),
      );
    };
    const observer = (): (() => void) | undefined => {
      if (machine.isWaiting) return undefined;
      if (!machine.startProfile()) profile = undefined;
      return finish;
    };
    observers.add(observer);
    try {
      return [work(), profile];
    } finally {
      observers.delete(observer);
    }
  }

  get functions(): FunctionCosts[] {
    return [...this.byName.values()].flatMap((named) => [...named.values()]);
  }

  get lines(): LineCosts[] {
    return [...this.byLine.values()].flatMap((numbered) => [...numbered.values()]);
  }

  add(samples: Iterable<Sample>, definitions: readonly Definition[]): void {
    this.definitions = definitions;
    for (const { activity, weight, frames, truncated } of samples) {
      const sites = frames.map((frame) => this.siteOf(frame));
      // Nobody wrote a constructor or an accessor, so its costs are those of the line that calls it.
      if (sites.length > 1 && sites[0]?.isGenerated) sites.shift();
      const other = OTHER_WORK[activity];
      const path = sites.map(({ callee }) => callee);
      if (other) path.unshift(this.functionNamed(other));
      if (truncated) path.push(this.functionNamed('(deeper calls)'));
      const [innermost = this.functionNamed(TOP_LEVEL)] = path;
      // The collector and the compiler work for the whole program, whichever line woke them.
      const line = activity === 'collector' || activity === 'compiler' ? undefined : sites[0]?.line;
      for (const costs of [this, innermost, ...(line ? [line] : [])]) {
        costs[activity === 'allocation' ? 'bytes' : 'time'] += weight;
      }
      if (activity === 'allocation') continue;
      for (const callee of new Set([innermost, ...path])) callee.totalTime += weight;
      this.addTick(path.length > 0 ? path : [innermost], other ? 0 : (line?.line ?? 0), weight);
    }
  }

  private addTick(path: readonly FunctionCosts[], line: number, time: number): void {
    const node = path.reduceRight(
      (caller, callee) => obtain(caller.children, callee, () => newNode(callee)),
      this.root,
    );
    node.hits.set(line, (node.hits.get(line) ?? 0) + 1);
    this.ticks.push({ node, time });
  }

  private siteOf(frame: Frame): Site {
    const { span, procedure } = frame;
    // All that one use of a macro defines may have one span.
    const named = obtain(this.bySite, span, () => new Map<string | undefined, Site>());
    return obtain(named, procedure, () => {
      const { line } = this.positions.of(span);
      const lines = obtain(this.byLine, span.source, () => new Map<number, LineCosts>());
      const costs = obtain(lines, line, () => ({ line, span, time: 0, bytes: 0 }));
      const isGenerated = this.definitions.some(
        ({ variable, form }) => variable.name === procedure && isMadeByType(form.value, span),
      );
      return { callee: this.functionOf(frame), line: costs, isGenerated };
    });
  }

  /** An inner function is told from its namesakes by the definition that it lies in. */
  private functionOf({ procedure = 'lambda', span, isTopLevel }: Frame): FunctionCosts {
    if (isTopLevel) return this.functionNamed(TOP_LEVEL);
    const around = this.definitions.filter(({ form }) => isInside(span, form.span));
    const outer = around.find(({ variable }) => variable.name === procedure) ?? around[0];
    const name = outer?.variable.name ?? procedure;
    return this.functionNamed(
      name === procedure ? name : `${procedure} in ${name}`,
      outer?.form.span,
    );
  }

  private functionNamed(name: string, span?: Span): FunctionCosts {
    const named = obtain(this.byName, span, () => new Map<string, FunctionCosts>());
    return obtain(named, name, () => ({ name, span, time: 0, bytes: 0, totalTime: 0 }));
  }
}

/** Whether a procedure, of which the span is a part, came with a type's definition. */
function isMadeByType(value: Expression, span: Span): boolean {
  const body = value.kind === 'lambda' ? value.clauses[0]?.body : undefined;
  return !!body && 'shape' in body && body.span === value.span && isInside(span, value.span);
}

function newNode(callee: FunctionCosts): CallNode {
  return { callee, children: new Map(), hits: new Map() };
}

function obtain<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  const value = map.get(key) ?? make();
  map.set(key, value);
  return value;
}
