import type { Progress } from '../engine/runtime/protocol.ts';

const WIDTH = 28;
const REDRAW_MS = 100;
const ERASE_LINE = '\r\u001b[2K';

function timeLeft(seconds: number): string {
  return seconds < 90 ? `${Math.ceil(seconds)} s left` : `${Math.round(seconds / 60)} min left`;
}

export interface ProgressBar {
  update(progress: Progress): void;
  clear(): void;
}

/** Draws on a terminal only, and not for work that is over at once. */
export function createProgressBar(stream: Pick<NodeJS.WriteStream, 'isTTY' | 'write'> = process.stderr): ProgressBar {
  const started = performance.now();
  let drawnAt = started;
  return {
    update({ done, total }) {
      const now = performance.now();
      if (!stream.isTTY || total === 0 || now - drawnAt < REDRAW_MS) return;
      drawnAt = now;
      const filled = Math.round(WIDTH * Math.min(done / total, 1));
      const elapsed = (now - started) / 1000;
      const left = elapsed > 2 && done > 0 ? `  ${timeLeft((elapsed * (total - done)) / done)}` : '';
      stream.write(`${ERASE_LINE}${'█'.repeat(filled)}${'░'.repeat(WIDTH - filled)}  ${done}/${total}${left}`);
    },
    clear() {
      if (drawnAt > started) stream.write(ERASE_LINE);
    },
  };
}
