import { toast } from './toasts.tsx';

const steps: (() => void)[] = [];

/** Says what was done, and offers to take it back: on the toast, and later from the menu or the keyboard. */
export function offerUndo(title: string, revert: () => unknown): void {
  const step = (): void => {
    steps.splice(steps.indexOf(step), 1);
    dismiss();
    revert();
  };
  steps.push(step);
  const dismiss = toast({ title, action: { label: 'Undo', run: step } });
}

export function undoLast(): void {
  steps.at(-1)?.();
}

export function forgetUndo(): void {
  steps.length = 0;
}
