/** Whether the tests that need `what` can run. Without it they skip, saying so; in CI they fail. */
export function available(what: string, present: boolean): boolean {
  if (present) return true;
  if (process.env.CI === "true") {
    throw new Error(`${what} is missing, and with CI=true the tests that need it may not skip`);
  }
  // Written past the test runner, which hides the console of a file whose tests all skip.
  process.stderr.write(`Skipping the tests that need ${what}, which is missing.\n`);
  return false;
}
