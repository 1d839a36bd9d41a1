/** A user's text can hold line breaks and terminal escapes. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');
}

export function warn(message: string): void {
  process.stderr.write(`volbench: ${oneLine(message)}\n`);
}
