/**
 * `describe`, for tests that need a program which may not be installed. Without it they are
 * skipped, except where `CI` is set: there every check must run, so they fail.
 */
export function describeWith(
  tool: string,
  isInstalled: boolean,
): (name: string, body: () => void) => void {
  if (isInstalled) return describe;
  return (name) => {
    const title = `${name}, which needs ${tool}`;
    if (!process.env['CI']) return test.todo(title);
    test(title, () => {
      throw new Error(`${tool} is not installed`);
    });
  };
}
