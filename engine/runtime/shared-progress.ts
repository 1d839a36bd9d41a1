import type { Context } from './context.ts';

/** Reports several parts' progress as one. Gives the function that takes how much of a part is done. */
export function sharedProgress(context: Context, total: number): (done: number, part: number) => void {
  const parts = new Map<number, number>();
  let done = 0;
  context.progress({ done, total });
  return (doneOfPart, part) => {
    done += doneOfPart - (parts.get(part) ?? 0);
    parts.set(part, doneOfPart);
    context.progress({ done, total });
  };
}
