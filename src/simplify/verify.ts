import { PRIMITIVES } from '../core/primitives';
import { subterms, type LambdaTerm, type Term, type Variable } from './term';

/** Throws unless each variable is bound once, used in its scope, and assigned only if it says so. */
export function verifyTerms(root: LambdaTerm): void {
  const everBound = new Set<Variable>();
  const inScope = new Set<Variable>();
  const require = (holds: boolean, fault: string): void => {
    if (!holds) throw new Error(`bad terms: ${fault}`);
  };
  const bind = (variable: Variable): Variable => {
    require(!everBound.has(variable), `${variable.name} is bound twice`);
    everBound.add(variable);
    inScope.add(variable);
    return variable;
  };
  const within = (bound: readonly Variable[], body: Term): void => {
    visit(body);
    for (const variable of bound) inScope.delete(variable);
  };

  function visit(term: Term): void {
    if (term.kind === 'lambda') {
      for (const { parameters, rest, body } of term.clauses)
        within([...parameters, ...(rest ? [rest] : [])].map(bind), body);
    } else if (term.kind === 'block') {
      const bound = term.steps.flatMap((step) => {
        if (step.kind === 'bind') {
          visit(step.value);
          return step.variable ? bind(step.variable) : [];
        }
        const variables = step.functions.map(({ variable }) => bind(variable));
        for (const { lambda } of step.functions) visit(lambda);
        return variables;
      });
      within(bound, term.result);
    } else {
      verifyNode(term);
      subterms(term).forEach(visit);
    }
  }

  function verifyNode(term: Term): void {
    if (term.kind === 'variable' || term.kind === 'assign') {
      const { name, assigned } = term.variable;
      require(inScope.has(term.variable), `${name} is used outside its scope`);
      require(term.kind === 'variable' || assigned, `${name} is assigned, but not marked so`);
    } else if (term.kind === 'operate' && term.operation.kind === 'primitive') {
      const { name } = term.operation;
      const { parameters, variadic } = PRIMITIVES[name];
      const count = term.operands.length;
      require(variadic || count === parameters.length, `${name} is given ${count} operands`);
    }
  }

  visit(root);
}
