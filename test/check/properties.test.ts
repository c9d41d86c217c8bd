import fc from 'fast-check';
import type { Analysis } from '../../src/session/evaluation';
import { fuzzSettings } from '../read/support';
import { type Observed, TestSession, withSession } from '../support/evaluate';
import { belongs } from './belongs';
import { programs } from './dice';
import { functionAndCalls, untypedInputs } from './untyped';
import { PRELUDE, wellTypedProgram } from './well-typed';

function expectTrueTypes(input: string, { values, types, findings }: Observed): void {
  expect(findings.filter(({ code }) => code === 'internal-error')).toEqual([]);
  const [value, type] = [values.at(-1), types.at(-1)];
  if (value === undefined || type === undefined) return;
  if (!belongs(value, type)) throw new Error(`${input}\nprinted ${value} : ${type}`);
}

test('a well-typed program is accepted, and has one value in both tiers, of its printed type', () => {
  const [baseline, optimised] = [
    new TestSession({ tier: 'baseline' }),
    new TestSession({ tier: 'optimised' }),
  ];
  for (const session of [baseline, optimised]) expect(session.evaluate(PRELUDE).rendered).toBe('');
  fc.assert(
    fc.property(programs(wellTypedProgram), (program) => {
      const observed = baseline.evaluate(program);
      expect(observed.rendered).toBe('');
      expect(observed.values).toHaveLength(1);
      expectTrueTypes(program, observed);
      expect(optimised.evaluate(`((lambda () ${program}))`).values).toEqual(observed.values);
    }),
    { ...fuzzSettings(40), endOnFailure: true },
  );
  for (const session of [baseline, optimised]) session.dispose();
});

test.each(['splisp', 'scheme'] as const)(
  'whatever runs in %s prints a type that is true of its value',
  (dialect) => {
    fc.assert(
      fc.property(programs(untypedInputs), (inputs) => {
        withSession({ dialect, tier: 'baseline' }, (session) => {
          for (const input of inputs) expectTrueTypes(input, session.evaluate(input));
        });
      }),
      { ...fuzzSettings(15), endOnFailure: true },
    );
  },
);

test.each(['splisp', 'scheme'] as const)(
  'the checker never throws on a whole %s program',
  (dialect) => {
    withSession({ dialect }, (session) => {
      fc.assert(
        fc.property(programs(untypedInputs), (inputs) => {
          const { findings, program } = session.session.analyse(session.source(inputs.join('\n')));
          expect(program).toBeDefined();
          const errors = findings.filter(({ severity }) => severity === 'error');
          expect(
            dialect === 'scheme' ? errors : errors.filter(({ code }) => code === 'internal-error'),
          ).toEqual([]);
        }),
        fuzzSettings(200),
      );
    });
  },
);

test('every type that the prompt prints can be written', () => {
  const records =
    '(define-record-type box (box v) box? (v unbox)) (define-type (Boxed a) (Boxed (box a)))';
  withSession({}, (session) => {
    const analyse = (text: string): Analysis =>
      session.session.analyse(session.source(records + text));
    fc.assert(
      fc.property(programs(functionAndCalls), ({ definition }) => {
        for (const value of ['f', '(lambda (b) (Boxed (box (f (unbox b) b))))']) {
          const { type } = analyse(`${definition} ${value}`);
          if (type === undefined) continue;
          expect(analyse(`(lambda () (the ${type} (error "any")))`).findings).toEqual([]);
        }
      }),
      fuzzSettings(100),
    );
  });
});

test('declaring a function at its printed type changes no verdict', () => {
  withSession({}, (session) => {
    const analyse = (text: string): Analysis => session.session.analyse(session.source(text));
    const isClean = (text: string): boolean => analyse(text).findings.length === 0;
    fc.assert(
      fc.property(programs(functionAndCalls), ({ definition, calls }) => {
        const { type, findings } = analyse(definition);
        fc.pre(type !== undefined && findings.length === 0);
        const declared = `(: f ${type}) ${definition}`;
        expect(isClean(declared)).toBe(true);
        expect(calls.filter((call) => isClean(declared + call))).toEqual(
          calls.filter((call) => isClean(definition + call)),
        );
      }),
      fuzzSettings(100),
    );
  });
});
