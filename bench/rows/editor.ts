/** How long an editor waits for the diagnostics of an edit. */
import { spawn } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import {
  createProtocolConnection,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver/node';
import { median, ratio, type Measurement, type Row } from '../harness/row';
import { splisp } from '../harness/systems';
import { Failed, type Workbench } from '../harness/workbench';

const LINES = 2000;
const EDITS = 20;

/** Twenty lines, which use the part before. */
function lispPart(n: number): string {
  return `(define-type Shape${n} (Circle${n} Float) (Rect${n} Float Float))

(define (area${n} shape)
  (match shape
    ((Circle${n} r) (* 3.14 r r))
    ((Rect${n} w h) (* w h))))

(define (largest${n} shapes)
  (let loop ((rest shapes) (best 0.0))
    (cond ((null? rest) best)
          ((> (area${n} (car rest)) best) (loop (cdr rest) (area${n} (car rest))))
          (else (loop (cdr rest) best)))))

(define (report${n} sizes)
  (let* ((shapes (map (lambda (size) (Rect${n} size ${n}.5)) sizes))
         (total (fold-left + 0.0 (map area${n} shapes))))
    (string-append (number->string (/ (largest${n} shapes) total))
                   ", "
                   ${n === 0 ? '"the end"' : `(report${n - 1} (cdr sizes))`})))

`;
}

function curlyPart(n: number): string {
  return `Rect${n} = type width${n}: Float & height${n}: Float

area${n} r = r.width${n} * r.height${n}

largest${n} [] = 0.0
largest${n} (r..rest) =
    with best = largest${n} rest,
    if area${n} r > best then area${n} r else best

steps${n} 1 = 0
steps${n} n =
    if n % 2 == 0
    then 1 + steps${n} (n - 1)
    else 2 + steps${n} (n - 1)

report${n} size =
    with shapes = [{width${n} = size, height${n} = ${n}.5}],
    with count = steps${n} (length shapes),
    largest${n} shapes + ${n === 0 ? '0.0' : `report${n - 1} (size * count)`}

`;
}

/** Each edit makes a mistake in the middle of the file, or mends it, and the answer must show that. */
async function measureEdits(bench: Workbench, name: string, text: string): Promise<Measurement> {
  const file = bench.write(name, text);
  const check = bench.best(splisp('check', file)).seconds;

  const [program, ...args] = splisp('lsp');
  const server = spawn(program, args, { timeout: bench.options.limitSeconds * 1000 });
  const connection = createProtocolConnection(server.stdout, server.stdin);
  const answerTo = (method: string, parameters: object): Promise<number> =>
    new Promise((resolve, reject) => {
      server.removeAllListeners('exit').on('exit', () => reject(new Failed('the server ended')));
      connection.onNotification(
        'textDocument/publishDiagnostics',
        (answer: PublishDiagnosticsParams) => resolve(answer.diagnostics.length),
      );
      connection.sendNotification(`textDocument/${method}`, parameters).catch(reject);
    });
  connection.listen();
  try {
    const uri = pathToFileURL(file).href;
    await connection.sendRequest('initialize', { rootUri: null, capabilities: {} });
    await answerTo('didOpen', { textDocument: { uri, languageId: '', version: 0, text } });

    const at = text.indexOf('0.0', text.length / 2);
    const mistaken = `${text.slice(0, at)}"a"${text.slice(at + 3)}`;
    let version = 0;
    const timesOf = async (wrong: string): Promise<number[]> => {
      const times: number[] = [];
      for (let edit = 0; edit < EDITS; edit++) {
        const isWrong = edit % 2 === 0;
        const start = performance.now();
        const count = await answerTo('didChange', {
          textDocument: { uri, version: ++version },
          contentChanges: [{ text: isWrong ? wrong : text }],
        });
        times.push(performance.now() - start);
        if (count > 0 !== isWrong) throw new Failed(`edit ${version} drew ${count} diagnostics`);
      }
      return times;
    };
    const local = await timesOf(mistaken);
    // With a change at each end too, no part of the file can be taken as it was.
    const whole = await timesOf(`\n${mistaken}\n`);
    return ratio(
      { label: 'edit', value: median(local), unit: 'ms' },
      { label: 'check', value: check * 1000, unit: 'ms' },
      { label: 'edit that needs the whole file checked', value: median(whole), unit: 'ms' },
    );
  } finally {
    connection.dispose();
    server.stdin.end();
  }
}

export const EDITOR_ROW: Row = {
  name: 'editor',
  title: 'The diagnostics of an edit to a 2,000-line file ÷ a cold splisp check',
  charted: false,
  targets: [{ of: 'worst', atMost: 0.33 }],
  trials: (bench) =>
    Object.entries({ splisp: lispPart, curly: curlyPart })
      .filter(([name]) => bench.wants(name))
      .map(([name, part]) => {
        const text = Array.from({ length: LINES / 20 }, (_, n) => part(n)).join('');
        return { name, measure: () => measureEdits(bench, `edited.${name}`, text) };
      }),
};
