import type { SampleChoices } from '../core/preprocess/choices.ts';

/** The choices that are set, in a few words each. `rate` is the one that the returns are in excess of. */
export function sampleInWords(choices: SampleChoices, rate?: { name: string; quoted: string }): string[] {
  const { from, to, exclude = [], returns, resample, adjust, regressor, periodsPerYear } = choices;
  return [
    from && to ? `${from} to ${to}` : from ? `from ${from}` : to && `to ${to}`,
    exclude.length > 0 && `without ${exclude.join(' and ')}`,
    returns && (returns === 'difference' ? 'differences' : `${returns} returns`),
    resample,
    adjust && 'adjusted for weekdays and AR(6)',
    rate && `over ${rate.name}${rate.quoted === 'per-period' ? ' per period' : ''}`,
    regressor && `with ${regressor}`,
    periodsPerYear && `${periodsPerYear} periods a year`,
  ].filter((words) => typeof words === 'string');
}
