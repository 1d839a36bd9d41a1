import * as XLSX from '@e965/xlsx';
import Papa from 'papaparse';
import { extractText } from 'unpdf';
import { XmlDocument } from 'xmldoc';

const decode = (bytes) => new TextDecoder().decode(bytes);
const entities = (text) =>
  text.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&quot;', '"').replaceAll('&amp;', '&');

export const zipEntries = (bytes) => XLSX.CFB.read(Buffer.from(bytes), { type: 'buffer' }).FileIndex;

export const readWorkbook = (bytes) => XLSX.read(bytes, { cellNF: true });

/** Rows of values, for the two formats that keep full precision. */
export const VALUE_READERS = {
  csv: (bytes) => Papa.parse(decode(bytes), { dynamicTyping: true, delimiter: ',' }).data,
  xlsx: (bytes) =>
    Object.values(readWorkbook(bytes).Sheets).flatMap((sheet) => XLSX.utils.sheet_to_json(sheet, { header: 1 })),
};

function wordLines(bytes) {
  const document = new XmlDocument(decode(zipEntries(bytes).find(({ name }) => name === 'document.xml').content));
  const textOf = (node) =>
    node
      .descendantsNamed('w:t')
      .map(({ val }) => val)
      .join('');
  const rows = document.descendantsNamed('w:tr').map((row) => row.childrenNamed('w:tc').map(textOf).join(' '));
  return [...rows, ...document.childNamed('w:body').childrenNamed('w:p').map(textOf)];
}

function texLine(line) {
  return line
    .replaceAll('\\mbox{--}', '–')
    .replace(/\\multicolumn\{1\}\{(?:B\{[\d.]+\}|[lc])\}\{(.*?)\}(?= &| \\\\)/g, '$1')
    .replace(/\{\}\^\{(\*+)\}/g, '$1')
    .replace(/\\(?:textbf|otherscript)\{(.*?)\}/g, '$1')
    .replace(/(?<!\\)[&%_].*?/g, (special) => (special === '&' ? ' ' : '!'))
    .replace(/\\([&%_])/g, '$1')
    .replaceAll('\\textless{}', '<')
    .replaceAll('\\textgreater{}', '>');
}

/** What a reader sees, one line a row. Markup that should have been escaped is lost here as it would be on the page. */
const LINE_READERS = {
  xlsx: (bytes) =>
    Object.values(readWorkbook(bytes).Sheets).flatMap((sheet) =>
      XLSX.utils.sheet_to_json(sheet, { header: 1, raw: false }).map((row) => row.join(' ')),
    ),
  docx: wordLines,
  tex: (bytes) =>
    decode(bytes)
      .split('\n')
      .filter((line) => !line.endsWith('\\kill'))
      .map(texLine),
  pdf: async (bytes) => (await extractText(bytes.slice())).text.flatMap((page) => page.split('\n')),
  html: (bytes) =>
    decode(bytes)
      .split('\n')
      .map((line) => entities(line.replace(/<\/t[dh]>/g, ' ').replace(/<[^>]*>/g, ''))),
  md: (bytes) =>
    decode(bytes)
      .split('\n')
      .map((line) => entities(line.replace(/<[^>]*>|\\(.)|[|*_]/g, (_, escaped) => escaped ?? ''))),
};

export async function readLines(format, bytes) {
  return (await LINE_READERS[format](bytes)).map((line) => line.replace(/\s+/g, ' ').trim());
}
