import type { Api } from '../api.ts';

/** One thing that a user can ask for. `Partial` is what arrives with its progress. */
export interface Route<Input, Output, Partial = never> {
  input: Input;
  output: Output;
  partial: Partial;
}

export type RouteName = keyof Api;
export type InputOf<Name extends RouteName> = Api[Name]['input'];
export type OutputOf<Name extends RouteName> = Api[Name]['output'];
export type PartialOf<Name extends RouteName> = Api[Name]['partial'];

export interface Progress<Partial = unknown> {
  done: number;
  total: number;
  partial?: Partial;
}

export interface CallOptions<Name extends RouteName> {
  signal?: AbortSignal;
  onProgress?: (progress: Progress<PartialOf<Name>>) => void;
}

/** The engine as its users see it, in process or across a transport. */
export interface Caller {
  call<Name extends RouteName>(route: Name, input: InputOf<Name>, options?: CallOptions<Name>): Promise<OutputOf<Name>>;
}

/** The one shape of every failure. The user can correct `input`; `engine-down` passes once the engine is back. */
export interface Failure {
  kind: 'input' | 'cancelled' | 'engine-down' | 'internal';
  message: string;
}

export type Request = { type: 'call'; id: number; route: RouteName; input: unknown } | { type: 'cancel'; id: number };

export type Reply =
  | { type: 'result'; id: number; output: unknown }
  | { type: 'failure'; id: number; failure: Failure }
  | { type: 'progress'; id: number; progress: Progress };

export type MenuCommand = 'new' | 'open' | 'back-up' | 'restore' | 'import' | 'report' | 'undo';

/** What the shell around the engine tells the window. */
export type ShellEvent =
  | { type: 'engine'; state: 'down' | 'up' }
  /** `path` is the portfolio to open or create, where the system has named one. */
  | { type: 'menu'; command: MenuCommand; path?: string };

/** The window's whole reach: Electron's preload offers it, and so does the browser's link to `serve`. */
export interface Bridge {
  send(request: Request): void;
  /** Gives the function that stops listening. */
  listen(listener: (message: Reply | ShellEvent) => void): () => void;
  /** Asks where to save, or downloads. False if the user declines. */
  saveFile(name: string, bytes: Uint8Array): Promise<boolean>;
  /** Native dialogs for portfolio files. Absent in a browser, where the user types a path. */
  choosePortfolio?(purpose: 'new' | 'open' | 'back-up' | 'restore'): Promise<string | null>;
  /** Where a chosen or dropped file lies, or '' if nowhere on disk. Absent in a browser, which does not tell. */
  pathOf?(file: File): string;
}
