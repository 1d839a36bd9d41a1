import type { Session } from 'electron';

/** Copying a table is all that the page needs leave for. Pasting arrives as an event. */
const isGranted = (permission: string): boolean => permission === 'clipboard-sanitized-write';

/** Keeps the app off the network and away from the user's devices. */
export function lockDown(session: Session, devHost?: string): void {
  // `spellcheck: false` on a window does not stop Chromium from downloading dictionaries. Having no language does.
  session.setSpellCheckerEnabled(false);
  session.setSpellCheckerLanguages([]);
  session.setPermissionCheckHandler((_contents, permission) => isGranted(permission));
  session.setPermissionRequestHandler((_contents, permission, answer) => answer(isGranted(permission)));
  session.webRequest.onBeforeRequest(
    { urls: ['http://*/*', 'https://*/*', 'ws://*/*', 'wss://*/*'] },
    ({ url }, answer) => answer({ cancel: !devHost || new URL(url).host !== devHost }),
  );
}
