import { components } from '../core/components';

/**
 * Groups definitions that use each other, and puts each group after those that it uses. `uses[i]`
 * lists the definitions that the `i`th names.
 */
export function dependencyOrder(uses: readonly (readonly number[])[]): number[][] {
  return components([...uses.keys()], (index) => uses[index] ?? []).map((group) =>
    group.sort((first, second) => first - second),
  );
}
