import { serveTasks } from './runtime/pool/serve-tasks.ts';
import { runTask } from './tasks.ts';

serveTasks(runTask);
