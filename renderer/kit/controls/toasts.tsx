import { CircleAlert, X } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { failureOf } from '../data/engine.ts';
import { createStore, useStore } from '../data/store.ts';
import { Button, IconButton } from './buttons.tsx';
import { explain } from './words.ts';

interface Toast {
  title: string;
  detail?: string;
  /** A failure stays until it is dismissed. */
  failure?: boolean;
  action?: { label: string; run(): void };
}

const MOST_SHOWN = 3;
const SHOWN_MS = 5000;
const SHOWN_WITH_ACTION_MS = 12_000;

const shown = createStore<(Toast & { id: number })[]>([]);
let nextId = 0;

function dismiss(id: number): void {
  shown.set(shown.get().filter((each) => each.id !== id));
}

/** Gives the function that takes it away early. */
export function toast(content: Toast): () => void {
  const id = nextId++;
  shown.set([...shown.get(), { ...content, id }].slice(-MOST_SHOWN));
  return () => dismiss(id);
}

export function toastFailure(title: string, error: unknown): void {
  const failure = failureOf(error);
  if (failure.kind !== 'cancelled') toast({ title, detail: explain(failure), failure: true });
}

export function dismissToasts(): void {
  shown.set([]);
}

function ToastCard({ id, title, detail, failure, action }: Toast & { id: number }): ReactNode {
  const [held, setHeld] = useState(false);
  useEffect(() => {
    if (failure || held) return;
    const timer = setTimeout(() => dismiss(id), action ? SHOWN_WITH_ACTION_MS : SHOWN_MS);
    return () => clearTimeout(timer);
  }, [id, failure, held, action]);

  return (
    <div className="toast" onPointerEnter={() => setHeld(true)} onPointerLeave={() => setHeld(false)}>
      {failure && <CircleAlert className="tone-bad" aria-hidden />}
      <div className="grow">
        <strong>{title}</strong>
        {detail && <p className="muted">{detail}</p>}
      </div>
      {action && (
        <Button
          small
          onClick={() => {
            dismiss(id);
            action.run();
          }}
        >
          {action.label}
        </Button>
      )}
      <IconButton icon={X} label="Dismiss" onClick={() => dismiss(id)} />
    </div>
  );
}

export function Toasts(): ReactNode {
  return (
    <div className="toasts" role="log" aria-label="Messages">
      {useStore(shown).map((each) => (
        <ToastCard key={each.id} {...each} />
      ))}
    </div>
  );
}
