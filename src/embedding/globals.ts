/** `session.get`: a global as a JavaScript value. */
import { splitSignature } from '../core/classes';
import type { Global } from '../core/expression';
import { TAG } from '../core/layout';
import { BUILT_IN_TYPES, type Type } from '../core/types';
import { nearestName } from '../diagnostics/suggest';
import type { FunctionType, JsFunction } from '../javascript/crossing';
import { NOT_CALLED, QuickCalls, type QuickTarget, quickTarget } from '../javascript/quick-calls';
import { tagOf } from '../marshal/words';
import type { Executor } from '../session/executor';
import type { Session } from '../session/session';
import { callByName } from './templates';

/** What is known of a name, until the session next defines something. */
interface Binding {
  readonly revision: number;
  readonly quick: QuickTarget | undefined;
  readonly call: (operands: readonly unknown[]) => unknown;
}

const ANY: Type = { kind: 'named', name: BUILT_IN_TYPES.Any, arguments: [] };

export const ANY_FUNCTION: FunctionType = {
  kind: 'function',
  required: [],
  optional: [],
  rest: ANY,
  result: ANY,
};

export class Globals {
  private readonly functions = new Map<string, JsFunction>();
  private readonly quickCalls: QuickCalls;

  private readonly executor: Executor;

  constructor(private readonly session: Session) {
    this.executor = session.executor;
    this.quickCalls = new QuickCalls(session.executor.javaScript.crossing);
  }

  get(name: string): unknown {
    const { engine, javaScript } = this.executor;
    const global = this.globalNamed(name);
    if (tagOf(engine.globals.valueOf(global)) === TAG.procedure) return this.functionNamed(name);
    const { crossing } = javaScript;
    return crossing.enter(() => {
      const wire = javaScript.call('%to-wire', [engine.globals.valueOf(global)]);
      return crossing.toJavaScript(wire, this.session.typeOf(global));
    });
  }

  private globalNamed(name: string): Global {
    const { session } = this;
    const global = session.globalNamed(name);
    if (global && session.typeOf(global)) return global;
    if (session.isSyntax(name)) throw new ReferenceError(`\`${name}\` is syntax, and has no value`);
    const similar = nearestName(
      name,
      session.definitions().map((it) => it.variable.name),
    );
    throw new ReferenceError(
      `\`${name}\` is not defined${similar ? `; did you mean \`${similar}\`?` : ''}`,
    );
  }

  private functionNamed(name: string): JsFunction {
    const known = this.functions.get(name);
    if (known) return known;
    const { quickCalls, executor } = this;
    let binding = this.bind(name);
    const it: JsFunction = (...operands) => {
      if (binding.revision !== executor.revision) binding = this.bind(name);
      const result = binding.quick ? quickCalls.call(binding.quick, operands) : NOT_CALLED;
      return result === NOT_CALLED ? binding.call(operands) : result;
    };
    this.functions.set(name, Object.defineProperty(it, 'name', { value: name }));
    return it;
  }

  private bind(name: string): Binding {
    const { session } = this;
    const { engine, javaScript, revision } = this.executor;
    javaScript.crossing.requireLive();
    const global = this.globalNamed(name);
    const { context, type: plain } = splitSignature(session.typeOf(global) ?? ANY);
    const type = plain.kind === 'function' ? plain : ANY_FUNCTION;
    // Only the checker can find the dictionaries for these arguments.
    if (context.length > 0) {
      const call = (operands: readonly unknown[]): unknown =>
        callByName(
          session,
          name,
          operands.slice(0, type.rest ? undefined : type.required.length + type.optional.length),
        );
      return { revision, quick: undefined, call };
    }
    const procedure = (): bigint => engine.globals.valueOf(global);
    return {
      revision,
      quick: global.origin === 'user' ? quickTarget(engine.slotOf(global), type) : undefined,
      call: (operands) => javaScript.crossing.callTyped(procedure, operands, type, `\`${name}\``),
    };
  }
}
