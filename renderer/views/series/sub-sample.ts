import type { SampleOptions } from '../../../engine/series/types.ts';
import { optionsInWords, useEngine, useRemembered } from '../../kit/index.ts';

const WHOLE: SampleOptions = {};

/** The sample that is chosen in a series' Overview, and its description, which is empty for the whole series. */
export function useSubSample(seriesId: number): [SampleOptions, (sample: SampleOptions) => void, string] {
  const [sample, setSample] = useRemembered(`sample:${seriesId}`, WHOLE);
  const all = useEngine('series.list', null).data;
  const words = optionsInWords(sample, (id) => all?.find((series) => series.id === id)?.name).join(', ');
  // An option that is unset must not hide a study's own when the two are merged.
  const set = (next: SampleOptions): void =>
    setSample(Object.fromEntries(Object.entries(next).filter(([, value]) => value !== undefined)));
  return [sample, set, words];
}
