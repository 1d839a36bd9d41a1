import type { ImportOptions, ImportPreview } from '../../../engine/import/api.ts';
import { sizeRefusal } from '../../../present/data-files.ts';
import { bridge } from '../../kit/data/engine.ts';
import { createStore } from '../../kit/data/store.ts';
import { call, explain, failureOf } from '../../kit/index.ts';

/** A file that waits to be imported. */
export interface Entry {
  id: number;
  file: File;
  options: ImportOptions;
  /** The last one, which stays in sight while the next is read. */
  preview: ImportPreview | null;
  /** Changes with every preview. */
  revision: number;
  reading: boolean;
  /** What the user made of each series, by the name that it was read with. */
  edits: ReadonlyMap<string, Edit>;
}

export interface Edit {
  name?: string;
  ticked?: boolean;
}

/** Outlives the view, so that a look at the portfolio loses nothing. */
export const entries = createStore<Entry[]>([]);

let lastId = 0;
let working = false;

function update(id: number, change: (entry: Entry) => Partial<Entry>): void {
  entries.set(entries.get().map((entry) => (entry.id === id ? { ...entry, ...change(entry) } : entry)));
}

function refused(problem: string): ImportPreview {
  return { series: [], guesses: [], notes: [], excerpt: null, question: null, problem };
}

/** With its closing separator only where it is a root. */
function folderOf(file: File): string | undefined {
  return (
    bridge
      .pathOf?.(file)
      .slice(0, -file.name.length)
      .replace(/(?<=[^:])[\\/]$/, '') || undefined
  );
}

async function previewOf({ file, options }: Entry): Promise<ImportPreview> {
  const tooLarge = sizeRefusal(file.size);
  if (tooLarge) return refused(tooLarge);
  const buffer = await file.arrayBuffer().catch(() => null);
  if (!buffer) return refused('The file has changed, moved or been locked since it was added. Add it again.');
  const input = { file: { name: file.name, bytes: new Uint8Array(buffer), folder: folderOf(file) }, options };
  return call('import.preview', input).catch((error) => refused(explain(failureOf(error))));
}

/** One file at a time, so that a folder is never in memory as bytes all at once. */
async function readWaiting(): Promise<void> {
  if (working) return;
  working = true;
  for (;;) {
    const next = entries.get().find(({ reading }) => reading);
    if (!next) break;
    const preview = await previewOf(next);
    update(next.id, ({ options }) => (options === next.options ? { preview, reading: false, revision: ++lastId } : {}));
  }
  working = false;
}

function isSameFile(a: File, b: File): boolean {
  return a.name === b.name && a.size === b.size && a.lastModified === b.lastModified;
}

/** Gives the id of the first. A file that is already waiting is not added twice. */
export function addFiles(files: File[]): number | undefined {
  const known = entries.get();
  const added = files
    .filter((file) => !known.some((entry) => isSameFile(entry.file, file)))
    .map((file) => ({ id: ++lastId, file, options: {}, preview: null, revision: 0, reading: true, edits: new Map() }));
  entries.set([...known, ...added]);
  void readWaiting();
  return added[0]?.id;
}

export function setOptions(ids: number[], options: ImportOptions): void {
  for (const id of ids) update(id, () => ({ options: { ...options }, reading: true }));
  void readWaiting();
}

export function editSeries(id: number, names: string[], edit: Edit): void {
  update(id, ({ edits }) => ({
    edits: new Map([...edits, ...names.map((name): [string, Edit] => [name, { ...edits.get(name), ...edit }])]),
  }));
}

export function removeEntries(ids: number[]): void {
  entries.set(entries.get().filter(({ id }) => !ids.includes(id)));
}
