/** The built-ins whose true types no signature can state, by name. */
import type { Global } from '../../core/expression';
import type { Node } from '../graph/node';
import type { Inference } from '../infer/inference';
import type { Application } from '../infer/operand';
import { collectionRule } from './collections';
import { controlRule } from './control';
import { numberRule } from './numbers';
import { pairRule } from './pairs';
import { predicateRule } from './predicates';

/** Gives the type of a call, or nothing to leave the call to the built-in's signature. */
export type Rule = (
  inference: Inference,
  application: Application,
  global: Global,
) => Node | undefined;

export function ruleFor(name: string): Rule | undefined {
  return (
    numberRule(name) ??
    pairRule(name) ??
    predicateRule(name) ??
    collectionRule(name) ??
    controlRule(name)
  );
}
