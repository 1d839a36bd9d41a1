import { existsSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { type BrowserWindow, dialog } from 'electron';
import { saveExport } from '../engine/runtime/save-file.ts';

const PORTFOLIOS = { name: 'Volbench portfolios', extensions: ['volbench'] };

export async function saveFile(window: BrowserWindow, name: unknown, bytes: unknown): Promise<boolean> {
  if (typeof name !== 'string' || !(bytes instanceof Uint8Array)) throw new TypeError('A file needs a name and bytes.');
  const extension = extname(name).slice(1);
  const path = await askWhereToSave(window, {
    defaultPath: basename(name),
    filters: extension ? [{ name: `${extension.toUpperCase()} files`, extensions: [extension] }] : [],
  });
  if (path === null) return false;
  try {
    await saveExport(path, bytes);
    return true;
  } catch (error) {
    const detail = (error as Error).message;
    await dialog.showMessageBox(window, { type: 'error', message: `${basename(path)} could not be saved.`, detail });
    return false;
  }
}

export async function choosePortfolio(window: BrowserWindow, purpose: unknown): Promise<string | null> {
  if (purpose === 'open' || purpose === 'restore') {
    const { filePaths } = await dialog.showOpenDialog(window, {
      title: purpose === 'open' ? 'Open a portfolio' : 'Choose a backup',
      filters: [PORTFOLIOS, { name: 'All files', extensions: ['*'] }],
      properties: ['openFile'],
    });
    return filePaths[0] ?? null;
  }
  const [title, defaultPath] =
    purpose === 'new' ? ['New portfolio', 'Portfolio.volbench'] : ['Back up the portfolio', 'Backup.volbench'];
  return askWhereToSave(window, { title, defaultPath, filters: [PORTFOLIOS] });
}

async function askWhereToSave(window: BrowserWindow, options: Electron.SaveDialogOptions): Promise<string | null> {
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    ...options,
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  if (canceled) return null;
  // Linux's dialog adds no extension. A file that exists was picked, and confirmed, under that very name.
  const extension = options.filters?.[0]?.extensions[0];
  if (!extension || filePath.toLowerCase().endsWith(`.${extension}`) || existsSync(filePath)) return filePath;
  const path = `${filePath}.${extension}`;
  if (!existsSync(path)) return path;
  const { response } = await dialog.showMessageBox(window, {
    type: 'question',
    message: `${basename(path)} already exists. Replace it?`,
    buttons: ['Cancel', 'Replace'],
    defaultId: 0,
    cancelId: 0,
  });
  return response === 1 ? path : null;
}
