/**
 * Other Schemes' record definitions, rewritten to R7RS's. They make up the names of their procedures,
 * which no `syntax-rules` can.
 *
 * A record of a type with a parent holds a record of that parent in its first field. A predicate
 * or an accessor that is given a record of another type looks for its own in that chain:
 *
 *     (define-record-type pixel (parent point) (fields colour))
 *     (make-pixel 1 2 'red)  →  #<pixel as point: #<point x: 1 y: 2> colour: red>
 */
import type { Datum } from '../../read/datum';
import type { Expander } from '../expander';
import { identifierLike } from '../macros/renaming';
import { expectClause, expectList, expectName, listAt, nameAt, operandAt } from '../shapes';
import { Fault, type Form, type Identifier, isIdentifier, isNamed, itemsOf } from '../syntax';
import { wrongPart } from '../wording/forms';
import { Writer } from './writer';

const CLAUSES = ['fields', 'parent', 'protocol', 'sealed', 'opaque', 'nongenerative'];
const STRUCTURE_OPTIONS = ['constructor', 'conc-name', 'copier', 'predicate'];
const CLAUSE = '(fields …), (parent name) or (protocol procedure)';
const FIELD = 'a name, (immutable name accessor) or (mutable name accessor modifier)';

interface Field {
  readonly name: Identifier;
  readonly accessor: Identifier;
  readonly modifier?: Identifier;
}

/** R7RS has a predicate after the constructor, so its operands are never all such clauses. */
export function isR6rsRecordType({ operands: [name, first, ...rest] }: Form): boolean {
  if (!first) return name !== undefined;
  const head = itemsOf(first)?.[0];
  return CLAUSES.some((word) => isNamed(head, word)) && rest.every(({ kind }) => kind === 'list');
}

export function rewriteR6rsRecordType(form: Form, expander: Expander): Datum {
  const writer = new Writer(form.span, expander);
  const [name, maker, predicate] = namesOf(form);
  const clauses = clausesOf(form);
  const fields = (clauses.get('fields') ?? []).map((each) => fieldOf(form, each, name));
  const [parent, protocol] = [clauses.get('parent')?.[0], clauses.get('protocol')?.[0]];
  const inherited = parent ? [writer.fresh(`as ${expectName(form, parent).name}`)] : [];

  // Each procedure of the exact type is spelt like the one that calls it, for the sake of messages.
  const exact = ({ name: text, span }: Identifier): Identifier => writer.fresh(text, span);
  const [make, isExact] = [exact(maker), exact(predicate)];
  const part = writer.write`(if (${isExact} record) record (%inherited-part record ${isExact}))`;
  const [specifications, definitions]: [Datum[], Datum[]] = [[...inherited], []];
  for (const { name: field, accessor, modifier } of fields) {
    const [get, set] = [exact(accessor), modifier && exact(modifier)];
    specifications.push(writer.write`(${field} ${get} ${set ?? []})`);
    definitions.push(writer.write`(define (${accessor} record) (${get} ${part}))`);
    if (modifier && set)
      definitions.push(writer.write`(define (${modifier} record value) (${set} ${part} value))`);
  }

  const own = fields.map((field) => exact(field.name));
  const constructor = (): Datum => {
    if (!parent) {
      return protocol
        ? writer.write`(${protocol} ${make})`
        : writer.write`(lambda (${own}) (${make} ${own}))`;
    }
    return protocol
      ? writer.write`(${protocol} (lambda given (lambda (${own}) (${make} (apply ${parent} given) ${own}))))`
      : writer.write`(%extending-constructor '${maker} ${parent} ${make} ${writer.integer(own.length)})`;
  };
  // As a value, the type's name is its constructor, which is all that a child needs of it.
  return writer.write`(begin
    (define-record-type ${name} ${make} ${isExact} ${specifications})
    (define ${maker} ${constructor()})
    (define ${name} ${maker})
    (define (${predicate} record) (${isExact} ${part}))
    ${definitions})`;
}

/** MIT Scheme's `define-structure`, as `(%define-structure name (option …) (field …))`. */
export function rewriteStructure(form: Form, expander: Expander): Datum {
  const writer = new Writer(form.span, expander);
  const name = nameAt(form, 0);
  const like = (text: string): Identifier => identifierLike(name, text);
  const options = listAt(form, 1, 'options').map((option) => {
    const [head, ...parts] = itemsOf(option) ?? [option];
    const word = STRUCTURE_OPTIONS.find((each) => isNamed(head, each));
    if (!word) throw new Fault(wrongPart(form, option, `one of ${STRUCTURE_OPTIONS.join(', ')}`));
    return { word, parts };
  });
  const given = (wanted: string): Datum[][] =>
    options.flatMap(({ word, parts }) => (word === wanted ? [parts] : []));

  const [prefix = like(`${name.name}-`)] = given('conc-name').flat();
  const start = isIdentifier(prefix) ? prefix.name : prefix.kind === 'string' ? prefix.value : '';
  const fields = listAt(form, 2, 'a list of fields').map((datum) => {
    const [written = datum, initial = writer.write`#f`] = itemsOf(datum) ?? [];
    const field = expectName(form, written, "a field's name");
    return {
      field,
      initial,
      get: like(start + field.name),
      set: like(`set-${start}${field.name}!`),
    };
  });
  const all = fields.map(({ field }) => field);
  const [predicate = like(`${name.name}?`)] = given('predicate').flat();
  const make = writer.fresh(`make-${name.name}`);

  const makers = (given('constructor').length > 0 ? given('constructor') : [[]]).map(
    ([maker = like(make.name), parameters = writer.write`(${all})`]) => {
      const isGiven = ({ name: text }: Identifier): boolean =>
        itemsOf(parameters)?.some((each) => isNamed(each, text)) ?? false;
      const values = fields.map(({ field, initial }) => (isGiven(field) ? field : initial));
      return writer.write`(define ${maker} (lambda ${parameters} (${make} ${values})))`;
    },
  );
  const copiers = given('copier').map(
    ([copier = like(`copy-${name.name}`)]) =>
      writer.write`(define (${copier} record) (${make} ${fields.map(({ get }) => writer.write`(${get} record)`)}))`,
  );
  const specifications = fields.map(
    ({ field, get, set }) => writer.write`(${field} ${get} ${set})`,
  );
  return writer.write`(begin (define-record-type ${name} ${make} ${predicate} ${specifications}) ${makers} ${copiers})`;
}

function namesOf(form: Form): [Identifier, Identifier, Identifier] {
  const written = operandAt(form, 0, 'a name');
  if (isIdentifier(written)) {
    const { name } = written;
    return [written, identifierLike(written, `make-${name}`), identifierLike(written, `${name}?`)];
  }
  const expected = 'a name, or (name constructor predicate)';
  const [name, maker, predicate, extra] = expectList(form, written, expected);
  if (!isIdentifier(name) || !isIdentifier(maker) || !isIdentifier(predicate) || extra) {
    throw new Fault(wrongPart(form, written, expected));
  }
  return [name, maker, predicate];
}

function clausesOf(form: Form): Map<string, Datum[]> {
  const clauses = new Map<string, Datum[]>();
  for (const clause of form.operands.slice(1)) {
    const [head, parts] = expectClause(form, clause, CLAUSE);
    const word = CLAUSES.find((each) => isNamed(head, each));
    const takesOne = word === 'parent' || word === 'protocol';
    if (!word || clauses.has(word) || (takesOne && parts.length !== 1)) {
      throw new Fault(wrongPart(form, clause, `${CLAUSE}, each at most once`));
    }
    clauses.set(word, parts);
  }
  return clauses;
}

function fieldOf(form: Form, datum: Datum, type: Identifier): Field {
  const [kind, parts] = isIdentifier(datum)
    ? [undefined, [datum]]
    : expectClause(form, datum, FIELD);
  const [name, accessor, modifier] = parts.map((part) => expectName(form, part));
  const isMutable = isNamed(kind, 'mutable');
  const isKnown = !kind || isMutable || isNamed(kind, 'immutable');
  if (!name || !isKnown || parts.length > (isMutable ? 3 : 2)) {
    throw new Fault(wrongPart(form, datum, FIELD));
  }
  const madeUp = (ending: string): Identifier => ({
    ...identifierLike(type, `${type.name}-${name.name}${ending}`),
    span: name.span,
  });
  return {
    name,
    accessor: accessor ?? madeUp(''),
    ...(isMutable && { modifier: modifier ?? madeUp('-set!') }),
  };
}
