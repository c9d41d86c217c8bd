import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { theMachine } from '../../src/jit/machine';
import { fuzzSettings } from '../read/support';
import type { TestOptions } from '../support/evaluate';
import { MIB, bytesAllocatedBy, liveBytes, withDefinitions } from './support';

const CHURN = readFileSync(join(__dirname, 'programs', 'churn.scm'), 'utf8');

describe('random use of the heap', () => {
  test.each<[string, TestOptions, number]>([
    ['at every allocation', { tier: 'optimised', collectEvery: 1 }, 60],
    ['often, in baseline code', { tier: 'baseline', collectEvery: 13 }, 400],
    ['often, across tiers', { tier: 'restless', collectEvery: 101 }, 1000],
    ['now and then', { tier: 'optimised', collectEvery: 5003 }, 3000],
    ['when the nursery is full', {}, 6000],
    ['in a small heap', { maxHeap: 64 * MIB }, 6000],
  ])('survives collecting %s', (_, options, steps) => {
    withDefinitions(CHURN, options, (session) => {
      const property = fc.property(fc.integer({ min: 1, max: 2 ** 30 }), (seed) => {
        expect(session.valueOf(`(churn ${seed} ${steps})`)).toBe('sound');
      });
      fc.assert(property, { ...fuzzSettings(1), endOnFailure: true });
    });
  });
});

describe('what is kept', () => {
  test('a list is counted while it is held, and not after', () => {
    withDefinitions('(define held #f)', {}, (session) => {
      const before = liveBytes();
      session.evaluate('(set! held (iota 1000000))');
      expect(liveBytes() - before).toBeGreaterThan(15 * MIB);
      session.evaluate('(set! held #f)');
      expect(liveBytes() - before).toBeLessThan(MIB);
    });
  });

  test('young objects stored all over an old vector', () => {
    const program = `
      (define table (make-vector 300000 #f))
      (define (fill round)
        (do ((i 0 (+ i 1))) ((= i 300000)) (vector-set! table i (cons i round))))`;
    withDefinitions(program, {}, (session) => {
      session.evaluate('(for-each fill (iota 8))');
      const sums =
        '(map (lambda (part) (fold + 0 (map part (vector->list table)))) (list car cdr))';
      expect(session.valueOf(sums)).toBe('(44999850000 2100000)');
    });
  });

  test('objects that only the frames of a deep recursion hold', () => {
    const program = `
      (define (sum n)
        (if (= n 0) 0 (let* ((cell (make-list 2 n)) (rest (sum (- n 1)))) (+ rest (cadr cell)))))`;
    withDefinitions(program, {}, (session) => {
      expect(session.valueOf('(sum 3000000)')).toBe('4500001500000');
    });
  });

  test('a million arguments, spread and gathered', () => {
    withDefinitions('(define (rest first . others) others)', {}, (session) => {
      const total = '(fold + 0 (map car (apply rest (map list (iota 1000000)))))';
      expect(session.valueOf(total)).toBe('499999500000');
    });
  });

  test('the identity of keys, however many there are', () => {
    const program = `
      (define keys (map list (iota 200000)))
      (define table (make-hash-table eq?))
      (define fresh
        (map (lambda (key) (let ((copy (list-copy key))) (hash-table-set! table copy key) copy))
             keys))`;
    withDefinitions(program, {}, (session) => {
      theMachine().collect();
      const found = '(map (lambda (key) (hash-table-ref/default table key #f)) fresh)';
      expect(session.valueOf(`(every eq? keys ${found})`)).toBe('#t');
    });
  });
});

describe('what is let go', () => {
  const SMALL = { maxHeap: 16 * MIB };

  test('short-lived lists, vectors and large vectors', () => {
    const program = `
      (define (waste make count) (do ((i 0 (+ i 1)) (last #f (make i))) ((= i count) 'done)))`;
    withDefinitions(program, SMALL, (session) => {
      const allocated = bytesAllocatedBy(() => {
        expect(session.valueOf('(waste (lambda (i) (make-list 100 i)) 100000)')).toBe('done');
        expect(session.valueOf('(waste (lambda (i) (make-vector 5000 i)) 4000)')).toBe('done');
        expect(session.valueOf('(waste (lambda (i) (make-vector 500000 i)) 40)')).toBe('done');
      });
      expect(allocated).toBeGreaterThan(480e6);
    });
  });

  test('the front of a queue', () => {
    const program = `
      (define (cycle count)
        (let loop ((back (list 0)) (i 1))
          (if (= i count) (car back)
              (let ((cell (list i))) (set-cdr! back cell) (loop cell (+ i 1))))))`;
    withDefinitions(program, SMALL, (session) => {
      expect(session.valueOf('(cycle 10000000)')).toBe('9999999');
    });
  });
});
