/** Prints the nanoseconds of a call of splisp with two numbers, and of a call of the addon that is named. */
const session = require('../..').createSession();
session.evaluate('(define (mean a b) (* 0.5 (+ a b)))');

const CALLS = 5e6;

function timeOurs(mean) {
  let sum = 0;
  for (let turn = 0; turn < CALLS; turn++) sum += mean(turn, 0.5);
  if (sum !== (CALLS * CALLS) / 4) throw new Error(`the sum is ${sum}`);
}

function timeEmpty(nothing) {
  for (let turn = 0; turn < CALLS; turn++) nothing(turn, 0.5);
}

function nanoseconds(loop, callee) {
  const started = process.hrtime.bigint();
  loop(callee);
  return Number(process.hrtime.bigint() - started) / CALLS;
}

const [mean, nothing] = [session.get('mean'), require(process.argv[2])];
const rounds = Array.from({ length: 7 }, () => [
  nanoseconds(timeOurs, mean),
  nanoseconds(timeEmpty, nothing),
]);
console.log(...[0, 1].map((side) => Math.min(...rounds.map((round) => round[side]))));
