import { ClipboardPaste, FilePlus, FolderOpen } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import { isDataFile } from '../../../present/data-files.ts';
import { isTyping } from '../../kit/controls/SearchField.tsx';
import { Button, Dialog, toast, toastFailure } from '../../kit/index.ts';

type OnFiles = (files: File[]) => void;

function pastedFile(text: string): File {
  return new File([text], 'Pasted cells');
}

function offerFound(files: File[], onFiles: OnFiles): void {
  if (files.length > 0) onFiles(files);
  else toast({ title: 'Nothing to import', detail: 'The folder holds no data files.' });
}

function byName(files: File[]): File[] {
  return files.toSorted((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
}

async function dataFilesIn(folder: FileSystemDirectoryEntry): Promise<File[]> {
  const reader = folder.createReader();
  const files: File[] = [];
  // A reader gives a hundred entries at a time, and then none.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return byName(files);
    for (const entry of batch.filter(({ name }) => !name.startsWith('.'))) {
      if (entry.isDirectory) files.push(...(await dataFilesIn(entry as FileSystemDirectoryEntry)));
      else if (isDataFile(entry.name)) {
        files.push(await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)));
      }
    }
  }
}

async function droppedFiles({ items }: DataTransfer): Promise<File[]> {
  const found = [...items].map((item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? dataFilesIn(entry as FileSystemDirectoryEntry) : (item.getAsFile() ?? []);
  });
  return (await Promise.all(found)).flat();
}

/** Takes files that are dropped, and cells or files that are pasted, anywhere in the window. True during a drag. */
export function useDropAndPaste(onFiles: OnFiles): boolean {
  const [dragging, setDragging] = useState(false);
  const offer = useEffectEvent(onFiles);
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setDragging(event.type === 'dragover' || event.relatedTarget !== null);
      if (event.type !== 'drop') return;
      droppedFiles(event.dataTransfer).then(
        (files) => offerFound(files, offer),
        (error) => toastFailure('Could not read the folder', error),
      );
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const) window.addEventListener(type, onDrag, { signal });
    const onPaste = ({ clipboardData }: ClipboardEvent): void => {
      if (!clipboardData || isTyping()) return;
      // A spreadsheet offers a picture of its cells beside their text.
      const files = [...clipboardData.files].filter(({ name }) => isDataFile(name));
      const text = clipboardData.getData('text/plain');
      if (files.length > 0) offer(files);
      else if (text.trim() !== '') offer([pastedFile(text)]);
    };
    window.addEventListener('paste', onPaste, { signal });
    return () => listening.abort();
  }, []);
  return dragging;
}

function PasteDialog({ onFiles, onClose }: { onFiles: OnFiles; onClose(): void }): ReactNode {
  const [text, setText] = useState('');
  return (
    <Dialog
      title="Paste cells"
      submitLabel="Read them"
      ready={text.trim() !== ''}
      onSubmit={() => onFiles([pastedFile(text)])}
      onClose={onClose}
    >
      <label className="field">
        <span className="field-label">Cells copied from a spreadsheet or a web page</span>
        <textarea
          className="input import-paste"
          rows={10}
          wrap="off"
          spellCheck={false}
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
      </label>
    </Dialog>
  );
}

export function SourceButtons({ first, onFiles }: { first?: boolean; onFiles: OnFiles }): ReactNode {
  const files = useRef<HTMLInputElement>(null);
  const folder = useRef<HTMLInputElement>(null);
  const [pasting, setPasting] = useState(false);

  function take(input: HTMLInputElement): File[] {
    const chosen = [...(input.files ?? [])];
    // Otherwise choosing the same file again would go unnoticed.
    input.value = '';
    return chosen;
  }

  return (
    <>
      <Button variant={first ? 'primary' : 'plain'} icon={FilePlus} onClick={() => files.current?.click()}>
        {first ? 'Choose files' : 'Add files'}
      </Button>
      <Button icon={FolderOpen} onClick={() => folder.current?.click()}>
        {first ? 'Choose a folder' : 'Add a folder'}
      </Button>
      <Button icon={ClipboardPaste} onClick={() => setPasting(true)}>
        Paste cells
      </Button>
      <input
        ref={files}
        type="file"
        multiple
        hidden
        aria-label="Files to import"
        onChange={({ target }) => onFiles(take(target))}
      />
      <input
        ref={folder}
        type="file"
        hidden
        aria-label="Folder to import"
        {...{ webkitdirectory: '' }}
        onChange={({ target }) => offerFound(byName(take(target).filter(({ name }) => isDataFile(name))), onFiles)}
      />
      {pasting && <PasteDialog onFiles={onFiles} onClose={() => setPasting(false)} />}
    </>
  );
}
