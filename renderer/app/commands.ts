import { useEffect, useEffectEvent } from 'react';
import type { MenuCommand } from '../../engine/runtime/protocol.ts';
import { isTyping } from '../kit/controls/SearchField.tsx';
import { undoLast } from '../kit/controls/undo.ts';
import { bridge } from '../kit/data/engine.ts';
import { href, navigate } from '../kit/index.ts';
import type { FilePurpose } from './portfolio-files.ts';

/** On a keyboard without Latin letters, the key's place stands for its letter. */
function isUndoKey({ key, code, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): boolean {
  const isZ = /^[ -~]$/.test(key) ? key.toLowerCase() === 'z' : code === 'KeyZ';
  return isZ && (ctrlKey || metaKey) && !shiftKey && !altKey;
}

/** Acts on the desktop app's menu, and on the key for Undo. */
export function useMenuCommands(chooseFile: (purpose: FilePurpose | 'restore', path?: string) => void): void {
  const obey = useEffectEvent((command: MenuCommand, path?: string) => {
    if (command === 'undo') {
      if (isTyping()) document.execCommand('undo');
      else undoLast();
    } else if (command === 'import' || command === 'report') navigate(href(command));
    else chooseFile(command, path);
  });

  useEffect(() => bridge.listen((message) => message.type === 'menu' && obey(message.command, message.path)), []);

  useEffect(() => {
    // Chromium sees the key before the menu does, and would undo the last typing, in whichever field that was.
    const onKey = (event: KeyboardEvent): void => {
      if (!isUndoKey(event) || isTyping()) return;
      event.preventDefault();
      obey('undo');
    };
    window.addEventListener('keydown', onKey);
    return () => window.removeEventListener('keydown', onKey);
  }, []);
}
