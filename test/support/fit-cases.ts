import { fileURLToPath } from 'node:url';
import { readColumn } from './data.ts';

export const casePath = (name: string) => fileURLToPath(new URL(`../fixtures/fits/${name}.csv`, import.meta.url));
export const caseSample = (name: string) => ({ returns: readColumn(casePath(name), 'return').values });
