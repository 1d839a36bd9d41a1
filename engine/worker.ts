import { serveTasks } from './pool/serve-tasks.ts';
import { runTask } from './tasks/index.ts';

serveTasks(runTask);
