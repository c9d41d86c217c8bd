import { splitSignature } from '../../core/classes';
import type { Variable } from '../../core/expression';
import type { Declaration } from '../environment';
import {
  fromType,
  inferredFields,
  isNumericVariable,
  someType,
  variablesBy,
} from '../graph/from-type';
import {
  eachPlace,
  type Node,
  NOT_INTEGER,
  type RigidHead,
  wantsFloat,
  wantsInteger,
} from '../graph/node';
import { generalise, type Predicate, type Scheme } from '../graph/scheme';
import { toType } from '../graph/to-type';
import { licenseTypeVariable } from '../leniencies/licences';
import type { Inference } from './inference';

/** The type that `(: name type)` gives to a definition, while the definition is checked. */
export class DeclaredType {
  readonly node: Node;
  readonly constraints: readonly Predicate[];
  private readonly rigid: RigidHead[] = [];
  /** Each `num` is a place of its own, so that callers get what the body really makes of them. */
  private readonly numbers = new Set<Node>();

  constructor(
    private readonly inference: Inference,
    private readonly variable: Variable,
    private readonly declaration: Declaration,
    private readonly isGeneric: boolean,
  ) {
    const { graph } = inference;
    const shared = variablesBy((name) => {
      // A value that is not generalised has one type, which the variable stands for.
      if (!isGeneric) return graph.unknown();
      const head: RigidHead = { kind: 'rigid', name, level: graph.level };
      this.rigid.push(head);
      const rigid = graph.update(graph.create(head), { cause: declaration.span });
      return licenseTypeVariable(graph, rigid, name);
    });
    this.node = this.read((name) => {
      if (!isNumericVariable(name)) return shared(name);
      const number = Object.assign(graph.number(), { cause: declaration.span });
      this.numbers.add(number);
      return number;
    });
    this.constraints = this.predicates((name) =>
      isNumericVariable(name) ? this.joinNumbers() : shared(name),
    );
  }

  /** A declaration that leaves nothing to infer lets a function call itself at other types. */
  schemeForRecursion(): Scheme | undefined {
    const { graph, settings } = this.inference;
    const leavesFields = someType(
      this.declaration.type,
      (type) => type.kind === 'named' && inferredFields(type.name).length > 0,
    );
    if (!settings.isTyped || this.rigid.length === 0 || this.numbers.size > 0 || leavesFields)
      return undefined;
    graph.level++;
    const variable = variablesBy(() => graph.unknown());
    const node = this.read(variable);
    graph.level--;
    return generalise(graph, node, this.predicates(variable));
  }

  /** Reports a declaration that promises more than the checked definition gives. */
  verify(): void {
    const { inference, node, numbers } = this;
    const { span } = this.declaration;
    const { name } = this.variable;
    const escaped = this.rigid.find((head) => inference.graph.escaped.has(head));
    if (escaped) inference.report({ kind: 'too-general', span, name, variable: escaped.name });
    if (!this.isGeneric || numbers.size === 0) return;
    const narrowed: Node[] = [];
    eachPlace(node, (place, isInput) => {
      const isFixed = isInput
        ? wantsInteger(place) || wantsFloat(place)
        : place.facts & NOT_INTEGER;
      if (isFixed && numbers.has(place) && place.head.kind === 'number') narrowed.push(place);
    });
    if (narrowed.length > 0)
      inference.report({ kind: 'not-generic', span, name, found: toType(node) });
  }

  private read(variable: (name: string) => Node): Node {
    const { type } = splitSignature(this.declaration.type);
    const { span } = this.declaration;
    return fromType(this.inference.graph, type, { source: 'declaration', span, variable });
  }

  private predicates(variable: (name: string) => Node): Predicate[] {
    const { context } = splitSignature(this.declaration.type);
    return context.map((each) => ({ class: each.class, node: variable(each.variable) }));
  }

  /** A constraint on `num` is on whatever kinds of number the caller passes. */
  private joinNumbers(): Node {
    const { graph } = this.inference;
    const target = graph.number();
    eachPlace(this.node, (place, isInput) => {
      if (isInput && this.numbers.has(place)) graph.connect({ sources: [place], target });
    });
    return target;
  }
}
