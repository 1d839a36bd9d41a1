import { serveTasks } from '../../../engine/runtime/pool/serve-tasks.ts';
import { runTask } from '../../../engine/tasks.ts';

/** The real worker, but for five models that each go wrong in their own way. */
const FAULTS = {
  'arch(1)': () => {
    throw new RangeError('Something broke.');
  },
  'arch(2)': () => {
    for (;;);
  },
  'arch(3)': () => {
    for (const hoard = []; ; ) hoard.push(new Float64Array(100_000).fill(0.5));
  },
  'arch(4)': () => process.exit(3),
  'arch(5)': () => {
    for (const hoard = []; ; ) hoard.push(new Array(10_000).fill(0.5));
  },
};

serveTasks(async (name, input, emit) => {
  if (name !== 'fits') return runTask(name, input, emit);
  for (const spec of input.specs) {
    FAULTS[spec.model]?.();
    await runTask(name, { ...input, specs: [spec] }, emit);
  }
});
