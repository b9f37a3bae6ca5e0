/** One line on standard error. It may hold the user's text, which must not drive the terminal. */
export function complain(message: string): void {
  const line = message.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]+/gu, " ");
  process.stderr.write(`frac: ${line}\n`);
}
