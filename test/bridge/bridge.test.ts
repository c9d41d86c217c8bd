import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { artefactPath } from '../../src/core/artefacts';
import { ACCESS, CALL, FUNCTION, loadBridge, type Jit, type LLVM } from '../../src/emit/bridge';
import { instructionsOf, wholeText } from '../support/listing';
import { theMachine } from '../../src/jit/machine';
import { inEitherLlvm } from '../support/llvm';

const bridge = loadBridge();
const { llvm } = bridge;
const machine = theMachine();

/** A module under construction, whose functions take and return one word. */
class Draft {
  readonly context = new llvm.LLVMContext();
  readonly module = bridge.createModule('test', this.context);
  readonly builder = new llvm.IRBuilder(this.context);
  readonly word = this.builder.getInt64Ty();

  declare(name: string): LLVM.Function {
    const type = llvm.FunctionType.get(this.word, [this.word], false);
    return llvm.Function.Create(
      type,
      llvm.Function.LinkageTypes.ExternalLinkage,
      name,
      this.module,
    );
  }

  define(name: string, body: (argument: LLVM.Value) => LLVM.Value): LLVM.Function {
    const defined = this.declare(name);
    this.builder.SetInsertPoint(llvm.BasicBlock.Create(this.context, 'entry', defined));
    this.builder.CreateRet(body(defined.getArg(0)));
    return defined;
  }

  global(name: string, value?: bigint): LLVM.GlobalVariable {
    const initialiser = value === undefined ? null : bridge.constant64(this.context, value);
    const linkage = llvm.Function.LinkageTypes.ExternalLinkage;
    return new llvm.GlobalVariable(this.module, this.word, false, linkage, initialiser, name);
  }

  callAt(site: number, callee: LLVM.Function, argument: LLVM.Value): LLVM.Value {
    bridge.locate(this.builder, site);
    return this.builder.CreateCall(callee, [argument]);
  }

  link(jit: Jit, optimise = false, imports: [string, number][] = []): [number, number] {
    const options = { optimise, verify: true, imports, entries: ['main'] };
    const { handle, addresses } = jit.addBody(this.module, this.context, options);
    return [handle, addresses[0] ?? 0];
  }
}

function identity(): Draft {
  const draft = new Draft();
  draft.define('main', (argument) => argument);
  return draft;
}

/** `main` calls `inner` at site 20, which calls libc at site 10. */
function nestedCalls(): Draft {
  const draft = new Draft();
  const outside = draft.declare('getpid');
  const inner = draft.define('inner', (argument) => draft.callAt(10, outside, argument));
  bridge.markFunction(inner, FUNCTION.alwaysInline);
  draft.define('main', (argument) => draft.callAt(20, inner, argument));
  return draft;
}

function chainsNear(jit: Jit, address: number): (readonly number[])[] {
  const addresses = Array.from({ length: 256 }, (_, index) => address - 128 + index);
  return addresses.flatMap((at) => jit.sitesAt(at) ?? []).map((call) => call.sites);
}

function irOf(draft: Draft, optimise = false): string {
  return wholeText(bridge.render(draft.module, draft.context, { optimise, format: 'ir' }));
}

describe('the JIT', () => {
  let jit: Jit;
  beforeEach(() => {
    jit = new bridge.Jit(machine.codeArena, artefactPath('runtime.node'));
  });
  afterEach(() => jit.dispose());

  test('a header stores its initialisers, keeps its text and defines its names once', () => {
    const slot = machine.allocateData(8);
    const header = new Draft();
    header.global('answer', -2n);
    jit.addHeader(header.module, header.context, [slot]);
    expect(machine.read(slot)).toBe(2n ** 64n - 2n);
    expect(jit.headerText()).toBe('@answer = global i64 -2\n');

    const body = new Draft();
    body.define('main', () => body.builder.CreateLoad(body.word, body.global('answer')));
    expect(() => body.link(jit)).not.toThrow();

    const again = new Draft();
    again.global('answer', 0n);
    expect(() => jit.addHeader(again.module, again.context, [slot])).toThrow(/answer/);
  });

  test('bodies may share an entry name, and a removed body makes room', () => {
    const [handle, first] = identity().link(jit);
    const [, second] = identity().link(jit);
    expect(second).not.toBe(first);
    jit.removeBody(handle);
    expect(identity().link(jit)[1]).toBe(first);
    expect(() => jit.removeBody(handle)).toThrow(/handle/);
  });

  test('an import is known to its own module alone', () => {
    const [, address] = identity().link(jit);
    const caller = (): Draft => {
      const draft = new Draft();
      draft.define('main', (argument) => draft.callAt(1, draft.declare('helper'), argument));
      return draft;
    };
    caller().link(jit, false, [['helper', address]]);
    expect(() => caller().link(jit)).toThrow(/helper/);
    expect(() => identity().link(jit)).not.toThrow();
  });

  test('invalid IR, a missing entry and a freed module are exceptions', () => {
    const invalid = new Draft();
    invalid.define('main', () => invalid.builder.getTrue());
    expect(() => invalid.link(jit)).toThrow(/invalid IR/);
    expect(() => invalid.link(jit)).toThrow(/freed/);
    expect(() => new Draft().link(jit)).toThrow(/no entry/);
  });

  test("LLVM's fatal errors are exceptions, and the next module compiles", () => {
    const draft = new Draft();
    const linkage = llvm.Function.LinkageTypes.ExternalLinkage;
    const type = llvm.FunctionType.get(draft.word, [], false);
    const foreign = llvm.Function.Create(type, linkage, 'llvm.ppc.mftbu', draft.module);
    draft.define('main', () => draft.builder.CreateCall(foreign, []));
    const options = { optimise: false, verify: false, imports: [], entries: ['main'] };
    expect(() => jit.addBody(draft.module, draft.context, options)).toThrow(/Cannot select/);
    expect(() => identity().link(jit)).not.toThrow();
  });

  test('a return address gives the sites of its call, through inlining', () => {
    const [plain, plainAddress] = nestedCalls().link(jit);
    expect(chainsNear(jit, plainAddress)).toEqual([[10], [20]]);
    jit.removeBody(plain);
    expect(chainsNear(jit, plainAddress)).toEqual([]);
    expect(chainsNear(jit, nestedCalls().link(jit, true)[1])).toEqual([[10, 20]]);
  });
});

test('wrappers are freed with the last context, and using one then is an exception', () => {
  const first = new Draft();
  const second = new Draft();
  expect(() => new llvm.Module(1 as unknown as string, first.context)).toThrow();
  bridge.discard(first.context);
  expect(second.module.getName()).toBe('test');
  bridge.discard(second.context);
  bridge.discard(second.context);
  expect(() => second.module.getName()).toThrow(/freed/);
});

test('marks appear in the IR', () => {
  const draft = new Draft();
  const callee = draft.declare('callee');
  bridge.markFunction(callee, FUNCTION.preserveMost);
  const slot = draft.global('slot');
  draft.define('main', () => {
    const load = draft.builder.CreateLoad(draft.word, slot);
    bridge.markAccess(load, 1, ACCESS.volatile);
    const call = draft.builder.CreateCall(callee, [load]);
    bridge.markCall(call, CALL.mustTail | CALL.preserveMost);
    return call;
  });
  const text = irOf(draft);
  expect(inEitherLlvm(text)).toContain('load volatile i64, ptr @slot\n');
  expect(text).toContain('musttail call preserve_mostcc i64 @callee');
});

test.each([
  [2, 'ret i64 7'],
  [1, 'load i64'],
])('after a store of class %i, a load of class 1 leaves "%s"', (storeClass, expected) => {
  const draft = new Draft();
  const { builder } = draft;
  const slot = draft.global('slot');
  draft.define('main', (argument) => {
    const unknown = builder.CreateIntToPtr(argument, llvm.PointerType.getUnqual(draft.word));
    bridge.markAccess(builder.CreateStore(bridge.constant64(draft.context, 7n), slot), 1, 0);
    bridge.markAccess(builder.CreateStore(argument, unknown), storeClass, 0);
    const load = builder.CreateLoad(draft.word, slot);
    bridge.markAccess(load, 1, 0);
    return load;
  });
  expect(irOf(draft, true)).toContain(expected);
});

test.each(['ir', 'assembly'] as const)('rendered %s has sites and no debug noise', (format) => {
  const draft = nestedCalls();
  const lines = instructionsOf(
    bridge.render(draft.module, draft.context, { optimise: false, format }),
  );
  const calls = lines.filter((line) => line.text.includes('call'));
  expect(calls.map((line) => line.site)).toEqual([10, 20]);
  expect(lines.filter((line) => /!|#|\.cfi|\.loc\b/.test(line.text))).toEqual([]);
});

test('an object file is written', () => {
  const folder = mkdtempSync(join(tmpdir(), 'splisp-object-'));
  const draft = nestedCalls();
  bridge.writeObject(draft.module, draft.context, join(folder, 'test.o'));
  expect(readFileSync(join(folder, 'test.o'), 'latin1')).toMatch(/^.ELF.*getpid/s);
  rmSync(folder, { recursive: true });
});
