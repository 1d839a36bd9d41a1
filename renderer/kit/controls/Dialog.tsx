import { type ReactNode, useEffect, useId, useRef, useState } from 'react';
import { failureOf } from '../data/engine.ts';
import { Button } from './buttons.tsx';
import { Notice } from './feedback.tsx';
import { Form } from './fields.tsx';
import { explain } from './words.ts';

/** Open for as long as it is rendered. It closes once `onSubmit` succeeds, and shows the cause if that throws. */
export function Dialog({
  title,
  submitLabel,
  ready = true,
  onSubmit,
  onClose,
  children,
}: {
  title: string;
  submitLabel: string;
  ready?: boolean;
  onSubmit(): unknown;
  onClose(): void;
  children: ReactNode;
}): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  const [busy, setBusy] = useState(false);
  const [problem, setProblem] = useState<string>();

  useEffect(() => {
    dialog.current?.showModal();
    dialog.current?.querySelector('input')?.select();
  }, []);

  async function submit(): Promise<void> {
    setBusy(true);
    try {
      await onSubmit();
      dialog.current?.close();
    } catch (error) {
      setProblem(explain(failureOf(error)));
    } finally {
      setBusy(false);
    }
  }

  return (
    <dialog ref={dialog} className="dialog" aria-labelledby={titleId} onClose={onClose}>
      <Form className="stack" onSubmit={submit}>
        <h2 id={titleId}>{title}</h2>
        {children}
        {problem && <Notice tone="bad">{problem}</Notice>}
        <div className="row end">
          <Button onClick={() => dialog.current?.close()}>Cancel</Button>
          <Button type="submit" variant="primary" busy={busy} disabled={!ready}>
            {submitLabel}
          </Button>
        </div>
      </Form>
    </dialog>
  );
}
