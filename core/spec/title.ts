import { structureOf } from '../likelihood/structure.ts';
import type { Spec } from '../types.ts';
import { describeSettings } from './settings.ts';

export function modelTitle(spec: Spec): string {
  const { title } = structureOf(spec).model;
  const orders = /\(.*\)$/.exec(spec.model)?.[0];
  if (!orders) return title;
  // The orders belong to the acronym: "GARCH(1,1) with a regressor".
  return title.includes('ARCH') ? title.replace('ARCH', `ARCH${orders}`) : `${title} ${orders}`;
}

/** A model's name in full, for prose and headings: "Threshold GARCH(1,1), Student’s t". `specLabel` identifies it. */
export function specTitle(spec: Spec): string {
  const { mean, region } = spec;
  return [
    modelTitle(spec),
    structureOf(spec).distribution.title,
    mean !== 'constant' && `${mean === 'zero' ? mean : mean.toUpperCase()} mean`,
    ...describeSettings(spec, 'mean', 'words'),
    ...describeSettings(spec, 'variance', 'words'),
    ...describeSettings(spec, 'parameters', 'words'),
    region !== 'positive' && `${region} region`,
  ]
    .filter(Boolean)
    .join(', ');
}
