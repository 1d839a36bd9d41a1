export { fitTests, glanceTests } from './fit-tests.ts';
export type { Tests } from './results.ts';
export { seriesTests } from './series-tests.ts';
