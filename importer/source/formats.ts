export type Container = 'zip' | 'gzip' | 'workbook' | 'parquet' | 'stata';

/** Each pattern is matched against a file's first bytes, in hexadecimal. */
const CONTAINERS: [Container, RegExp][] = [
  ['zip', /^504b(?:0304|0506|0708)/],
  ['gzip', /^1f8b/],
  ['workbook', /^(?:d0cf11e0|09000400|09020600|09040600)/],
  ['parquet', /^5041523115/],
  // <stata_dta>, or the release, the byte order and a 1.
  ['stata', /^(?:3c73746174615f6474613e|(?:6[6-9c-f]|7[0-3])0[12]01)/],
];

const UNPACK = 'Unpack it first.';
const SAVE = 'Save the data as CSV.';

const hex = (text: string): string => Buffer.from(text, 'latin1').toString('hex');

const UNREAD: [start: string, what: string, remedy: string][] = [
  [hex('%PDF'), 'a PDF', 'Copy its table and paste it, or save the data as CSV.'],
  [hex('SQLite format'), 'an SQLite database', 'A portfolio is opened, not imported.'],
  ['377abcaf271c', 'a 7-Zip archive', UNPACK],
  [hex('Rar!\x1a'), 'a RAR archive', UNPACK],
  [`${hex('BZh')}3.${hex('1AY')}`, 'compressed with bzip2', UNPACK],
  ['fd377a585a00', 'compressed with xz', UNPACK],
  ['28b52ffd', 'compressed with Zstandard', UNPACK],
  ['04224d18', 'compressed with LZ4', UNPACK],
  [`.{514}${hex('ustar')}`, 'a tar archive', UNPACK],
  [`${hex('RD')}(?:58|41|42)3.0a|580a0000000`, 'an R data file (RData or rds)', SAVE],
  [`${hex('MATLAB ')}3.2e`, 'a MATLAB file', SAVE],
  ['894844460d0a', 'an HDF5 file', SAVE],
  [`${hex('CDF')}0[125]`, 'a NetCDF file', SAVE],
  [`${hex('ARROW1')}|${hex('FEA1')}..00`, 'an Arrow or Feather file', 'Save the data as Parquet or CSV.'],
  [hex('Obj\x01'), 'an Avro file', SAVE],
  [`${hex('ORC')}[01][0-8]`, 'an ORC file', SAVE],
  [`${hex('$FL')}3[23]`, 'an SPSS file', SAVE],
  [`0{24}c2ea8160|${hex('HEADER RECORD***')}`, 'a SAS file', SAVE],
  [`${hex('New MicroTSP')}|${hex('EViews File')}`, 'an EViews workfile', SAVE],
  [hex('\x93NUMPY'), 'a NumPy array', SAVE],
  ['800[2-5]', 'a Python pickle', SAVE],
  [`.{8}${hex('Standard ')}(?:${hex('Jet')}|${hex('ACE')})`, 'an Access database', SAVE],
  [`.{16}${hex('DUCK')}..00`, 'a DuckDB database', SAVE],
  [hex('{\\rtf'), 'an RTF document', 'Copy its table and paste it.'],
  [`89504e47|ffd8ff|${hex('GIF8')}3[79]61`, 'a picture', SAVE],
];

function startOf(bytes: Uint8Array): string {
  return Buffer.from(bytes.subarray(0, 264)).toString('hex');
}

/** Null for text, and for whatever is not read. */
export function containerOf(bytes: Uint8Array): Container | null {
  const start = startOf(bytes);
  return CONTAINERS.find(([, pattern]) => pattern.test(start))?.[0] ?? null;
}

/** Names a format that is known but not read, and says what to do. */
export function formatRefusal(bytes: Uint8Array): string | null {
  const start = startOf(bytes);
  const found = UNREAD.find(([pattern]) => new RegExp(`^(?:${pattern})`).test(start));
  return found ? `This is ${found[1]}, which cannot be imported. ${found[2]}` : null;
}
