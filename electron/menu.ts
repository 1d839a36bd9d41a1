import { Menu, type MenuItemConstructorOptions, type WebContents } from 'electron';
import type { MenuCommand } from '../engine/runtime/protocol.ts';
import { CHANNELS } from './channels.ts';

const CLIPBOARD = (['cut', 'copy', 'paste', 'selectAll'] as const).map((role) => ({ role }));

export function installMenus(page: WebContents): void {
  page.on('context-menu', (_event, { isEditable, selectionText }) => {
    if (isEditable || selectionText) Menu.buildFromTemplate(isEditable ? CLIPBOARD : [{ role: 'copy' }]).popup();
  });

  const isMac = process.platform === 'darwin';
  const separator = { type: 'separator' } as const;
  const item = (label: string, command: MenuCommand, accelerator?: string): MenuItemConstructorOptions => ({
    label,
    accelerator,
    click: () => page.send(CHANNELS.message, { type: 'menu', command }),
  });

  const template: MenuItemConstructorOptions[] = [
    {
      label: '&File',
      submenu: [
        item('New Portfolio…', 'new', 'CmdOrCtrl+N'),
        item('Open Portfolio…', 'open', 'CmdOrCtrl+O'),
        item('Back Up Portfolio…', 'back-up'),
        item('Restore a Backup…', 'restore'),
        separator,
        item('Import…', 'import', 'CmdOrCtrl+I'),
        item('Report…', 'report', 'CmdOrCtrl+E'),
        separator,
        { role: isMac ? 'close' : 'quit' },
      ],
    },
    {
      label: '&Edit',
      submenu: [item('Undo', 'undo', 'CmdOrCtrl+Z'), { role: 'redo' }, separator, ...CLIPBOARD],
    },
    {
      label: '&View',
      submenu: [
        { role: 'reload' },
        separator,
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        separator,
        { role: 'togglefullscreen' },
      ],
    },
  ];
  Menu.setApplicationMenu(
    Menu.buildFromTemplate(
      isMac
        ? [{ role: 'appMenu' }, ...template, { role: 'windowMenu' }]
        : [...template, { label: '&Help', submenu: [{ role: 'about' }] }],
    ),
  );
}
