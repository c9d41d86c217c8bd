import type { Finding } from '../../diagnostics/finding';
import type { Doubt } from './slice';

export function describeDoubt(doubt: Doubt, path: string): Finding {
  const { span } = doubt;
  if (!('changed' in doubt)) {
    return {
      code: 'saved-as-code',
      severity: 'warning',
      message: `${path} holds this code and not its result, which may differ when it is loaded`,
      span,
      label:
        doubt.kind === 'reloaded'
          ? 'this used code that has been reloaded since'
          : 'this used a file, input, the clock or random numbers',
    };
  }
  return {
    code: 'left-out-of-save',
    severity: 'warning',
    message: `${path} leaves out an input that may have changed \`${doubt.changed.name}\``,
    span,
    label:
      doubt.kind === 'failed'
        ? 'this did not finish'
        : 'this used a file, input or the clock, and is not done again',
  };
}
