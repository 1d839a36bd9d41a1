import type { CandidateGrid, Study } from '../../../engine/study/types.ts';

export const NEW_GRID: CandidateGrid = { models: ['garch', 'gjr'], dists: ['normal', 't'], means: ['constant'] };

export const NEW_STUDY: Study = { name: '', grids: [NEW_GRID], sample: {}, region: 'positive' };

/** Where unsaved changes wait while other views are visited. A new study has no name. */
export const draftKey = (name = ''): string => `study-draft:${name}`;
