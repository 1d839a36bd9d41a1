import { useEffect, useEffectEvent } from 'react';
import type { MenuCommand } from '../../engine/runtime/protocol.ts';
import { isTyping } from '../kit/controls/SearchField.tsx';
import { undoLast } from '../kit/controls/undo.ts';
import { bridge } from '../kit/data/engine.ts';
import { href, navigate } from '../kit/index.ts';
import type { FilePurpose } from './portfolio-files.ts';

/** Acts on the desktop app's menu. A browser has none, so there the page takes the key for Undo itself. */
export function useMenuCommands(chooseFile: (purpose: FilePurpose | 'restore') => void): void {
  const obey = useEffectEvent((command: MenuCommand) => {
    if (command === 'undo') {
      if (!isTyping()) undoLast();
    } else if (command === 'import' || command === 'report') navigate(href(command));
    else chooseFile(command);
  });

  useEffect(() => bridge.listen((message) => message.type === 'menu' && obey(message.command)), []);

  useEffect(() => {
    if (bridge.choosePortfolio) return;
    const onKey = (event: KeyboardEvent): void => {
      if (event.key !== 'z' || event.shiftKey || !(event.ctrlKey || event.metaKey) || isTyping()) return;
      event.preventDefault();
      obey('undo');
    };
    window.addEventListener('keydown', onKey);
    return () => window.removeEventListener('keydown', onKey);
  }, []);
}
