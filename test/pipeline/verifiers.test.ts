// The other tests run the verifiers on good code. These show that each can fail.
import { DEFINED, KINDS } from '../../src/core/kinds';
import { verifyFlat } from '../../src/flatten/verify';
import { lower } from '../../src/pipeline';
import { divide, simplify } from '../../src/simplify';
import type { Routine } from '../../src/simplify/routine';
import { verifyTerms } from '../../src/simplify/verify';
import { specialise, Specialiser } from '../../src/specialise';
import { verifyVersion } from '../../src/specialise/verify';
import type { Version, VersionBlock } from '../../src/specialise/version';
import { withSession } from '../support/evaluate';

function routineOf(text: string): Routine {
  return withSession({}, (test) => {
    const { typed } = test.session.analyse(test.source(text));
    const [routine] = typed ? divide(typed, test.session.engine.globalInfo, 'open').procedures : [];
    if (!routine) throw new Error(`${text} defines no procedure`);
    return routine;
  });
}

const FIRST = '(define (first l) (car l))';

test('terms: a variable outside its scope, or bound twice', () => {
  const lambda = simplify(routineOf(FIRST), true);
  const unbound = lambda.clauses.map((clause) => ({ ...clause, parameters: [] }));
  expect(() => verifyTerms({ ...lambda, clauses: unbound })).toThrow('l is used outside its scope');
  const twice = [...lambda.clauses, ...lambda.clauses];
  expect(() => verifyTerms({ ...lambda, clauses: twice })).toThrow('l is bound twice');
});

test('flat code: a free variable, or a missing block', () => {
  const [code] = lower(routineOf(FIRST), true);
  if (!code) throw new Error('there is no function');
  const entries = code.entries.map((entry) => ({ ...entry, parameters: [] }));
  expect(() => verifyFlat({ ...code, entries })).toThrow('first reads %l before it is written');
  expect(() => verifyFlat({ ...code, blocks: code.blocks.slice(0, 1) })).toThrow('no block 1');
});

describe('versions', () => {
  const assumptions = { global: () => DEFINED, signature: () => undefined };
  const verifyChanged = (change: (block: VersionBlock) => VersionBlock): void => {
    const requests = lower(routineOf(FIRST)).map((code) => ({
      specialiser: new Specialiser(code),
    }));
    for (const version of specialise(requests, { ...assumptions, style: 'baseline' }, true)) {
      const changed: Version = { ...version, blocks: version.blocks.map(change) };
      verifyVersion(changed, assumptions);
    }
  };

  test('a check that was dropped without proof', () => {
    expect(() =>
      verifyChanged((block) => ({
        ...block,
        instructions: block.instructions.filter(({ kind }) => kind !== 'check'),
      })),
    ).toThrow('%l claims more than is proved');
  });

  test('a block that assumes what its predecessor does not give', () => {
    expect(() =>
      verifyChanged((block) => ({
        ...block,
        live: block.live.map((read) => ({ ...read, kinds: KINDS.pair })),
      })),
    ).toThrow('%l claims more than is proved');
  });
});
