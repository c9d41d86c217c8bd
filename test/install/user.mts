// A program outside the checkout, for scripts/check-install.sh. It is JavaScript and TypeScript alike.
import { createSession } from 'splisp';

const session = createSession();
session.evaluate('(define (double x) (* 2 x))');
const { value, type } = session.evaluate('(double 21)');
console.log(`${value} : ${type}`);
session.dispose();
