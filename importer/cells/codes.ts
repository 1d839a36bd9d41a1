/** A text as one byte a character, with 255 for any beyond. Scanning these is several times faster than a string. */
export type Codes = Uint8Array;

export function codesOf(text: string): Codes {
  const { buffer, byteOffset, length } = Buffer.from(text.replace(/[\u0100-\uffff]/g, '\xff'), 'latin1');
  return new Uint8Array(buffer, byteOffset, length);
}

const short = new Uint8Array(64);

/** For one cell, without allocating. Good only until the next call, and only as far as the cell's length. */
export function borrowCodes(cell: string): Codes {
  if (cell.length > short.length) return codesOf(cell);
  for (let at = 0; at < cell.length; at++) short[at] = Math.min(cell.charCodeAt(at), 255);
  return short;
}
