import { InputError } from '../core/errors.ts';

const MOST_LISTED = 8;

export function listed(items: { name: string }[]): string {
  const names = items.slice(0, MOST_LISTED).map(({ name }) => name);
  return `${names.join(', ')}${items.length > MOST_LISTED ? ', …' : ''}`;
}

/** The series with these names, in the order asked for. Case matters only where it tells two apart. */
export function pickByName<Series extends { name: string }>(all: Series[], names: string[], place: string): Series[] {
  const picked = names.map((wanted) => {
    const alike = all.filter(({ name }) => name.toLowerCase() === wanted.toLowerCase());
    const found = alike.length === 1 ? alike[0] : alike.find(({ name }) => name === wanted);
    if (found) return found;
    throw new InputError(`There is no series "${wanted}" in ${place}.${all.length ? ` It holds ${listed(all)}.` : ''}`);
  });
  return [...new Set(picked)];
}
