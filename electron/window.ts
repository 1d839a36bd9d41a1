import { join } from 'node:path';
import { BrowserWindow, type IpcMainEvent, type IpcMainInvokeEvent, session } from 'electron';
import { isRequest } from '../engine/runtime/transport/request.ts';
import type { Session, Supervisor } from '../engine/runtime/transport/supervisor.ts';
import { CHANNELS } from './channels.ts';
import { choosePortfolio, saveFile } from './dialogs.ts';
import { lockDown } from './session.ts';

const PAGE_FOLDER = join(import.meta.dirname, '../renderer');
/** Where Vite serves the page under `npm run dev`. */
const DEV_URL = process.env.VOLBENCH_DEV ? process.env.ELECTRON_RENDERER_URL : undefined;

/** A hidden, empty window, linked to the engine. */
export function createWindow(supervisor: Supervisor): BrowserWindow {
  lockDown(session.defaultSession, DEV_URL && new URL(DEV_URL).host);
  const window = new BrowserWindow({
    title: 'Volbench',
    icon: join(PAGE_FOLDER, 'icon.png'),
    width: 1360,
    height: 860,
    minWidth: 900,
    minHeight: 600,
    show: false,
    webPreferences: {
      preload: join(import.meta.dirname, '../preload/preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  const page = window.webContents;
  // The page may reload itself, and go nowhere else.
  page.on('will-navigate', (event) => {
    if (event.url !== page.getURL()) event.preventDefault();
  });
  page.setWindowOpenHandler(() => ({ action: 'deny' }));
  page.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'crashed' || reason === 'oom') setImmediate(() => page.reload());
  });
  link(window, supervisor);
  return window;
}

export async function showPage(window: BrowserWindow): Promise<void> {
  await (DEV_URL ? window.loadURL(DEV_URL) : window.loadFile(join(PAGE_FOLDER, 'index.html')));
  window.show();
}

function link(window: BrowserWindow, supervisor: Supervisor): void {
  const page = window.webContents;
  const fromPage = (event: IpcMainEvent | IpcMainInvokeEvent): boolean => event.senderFrame === page.mainFrame;

  // A reloaded page numbers its calls from the start, so each load gets a session of its own.
  let line: Session | null = null;
  const hangUp = (): void => {
    line?.close();
    line = null;
  };
  page.on('did-navigate', hangUp);
  page.on('render-process-gone', hangUp);
  window.on('closed', hangUp);

  page.ipc.on(CHANNELS.request, (event, request: unknown) => {
    if (!fromPage(event) || !isRequest(request)) return;
    line ??= supervisor.connect((message) => {
      if (!page.isDestroyed()) page.send(CHANNELS.message, message);
    });
    line.send(request);
  });
  page.ipc.handle(CHANNELS.saveFile, (event, name, bytes) => fromPage(event) && saveFile(window, name, bytes));
  page.ipc.handle(CHANNELS.choosePortfolio, (event, purpose) =>
    fromPage(event) ? choosePortfolio(window, purpose) : null,
  );
}
