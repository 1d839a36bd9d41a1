import { SHORT_SAMPLE } from '../../core/estimation/findings.ts';
import { autocorrelation, variance as varianceOf } from '../../core/numeric/statistics.ts';
import { dayText } from '../../core/preprocess/calendar.ts';
import { type Stretch, stillStretches, varianceRatio } from '../../core/preprocess/stillness.ts';
import { findJumps, type Jump, wholeReturn } from '../../importer/series/jumps.ts';
import { firstFew } from '../../importer/wording.ts';
import { fixed, formatCount, formatNumber, percent } from '../../present/format.ts';
import { annualised } from '../../present/units.ts';
import type { Analysis } from '../study/types.ts';
import { caution, endOn, leaveOut, placeOf, startOn, unreliable, varied } from './reason.ts';
import type { Reason, Remedy } from './types.ts';

export type Data = Pick<Analysis, 'series' | 'sample' | 'study'>;

/** Shares of the sample. */
const [MANY_ZEROS, MOSTLY_ZEROS, LONG_STANDSTILL] = [0.2, 0.5, 0.1];
/** Percent a year. No freely traded price is calmer, though a short bond may be. */
const HELD_VOLATILITY = 1.5;
/** Over a month, a price in a band gives back more of its moves than this leaves. */
const BAND = { span: 21, varianceRatio: 0.6, zeros: 0.05 };
/** Returns that are this autocorrelated are a level. */
const LEVEL_AUTOCORRELATION = 0.8;

const DIFFERENCES = varied('Model the differences', '--returns difference', { sample: { returns: 'difference' } });
const CORRECT_THE_FILE: Remedy = { advice: 'Correct the file, and import it again' };

function jumpReasons({ series, sample, study }: Data): Reason[] {
  // Jumps are judged as ratios, which mean nothing for differences.
  if (sample.unit === 'points') return [];
  const { from = '', to = '9999', exclude = [] } = study.sample;
  const inSample = ({ date }: Jump): boolean =>
    date === null || (date >= from && date <= to && !exclude.includes(date));
  const byCode = Map.groupBy(findJumps(series).filter(inSample), ({ code }) => code);
  return [...byCode].map(([code, jumps]) => {
    const when = firstFew(jumps, ({ date, row }) => date ?? `row ${row + 1}`, 3);
    // In a column of returns, a bad tick makes two: the move and its reversal.
    const spread = code === 'spike' && series.kind === 'return' ? [0, 1] : [0];
    const { dates } = series;
    const days = dates && jumps.flatMap(({ row }) => spread.map((step) => dayText(dates[row + step])));
    const withoutThem = days ? leaveOut(days, exclude) : CORRECT_THE_FILE;
    switch (code) {
      case 'probable-split':
        return unreliable(
          code,
          'probable split',
          `The move on ${when} is probably an unadjusted split, which the models take for a real return.`,
          { advice: 'Apply the split', flags: '--splits apply', action: { kind: 'apply-splits' } },
        );
      case 'spike':
        return unreliable(
          'bad-tick',
          'probable bad tick',
          `The value on ${when} is probably a bad tick: the next one undoes it.`,
          withoutThem,
        );
      case 'wild-returns': {
        const message = `The return on ${when} is far beyond the others.`;
        return jumps.some(({ row }) => Math.abs(series.values[row]) >= wholeReturn(series))
          ? unreliable('bad-tick', 'probable bad tick', message, withoutThem)
          : caution(code, 'a very large move', message, withoutThem);
      }
      default:
        return caution(code, 'a very large move', `The move on ${when} is very large, and was taken as real.`, {
          advice: 'Check it against the source',
        });
    }
  });
}

/** The longer of what follows the last standstill and what precedes the first, if it is long enough to fit. */
function outside(stretches: Stretch[], { sample }: Data): Remedy {
  const n = sample.returns.length;
  const [before, after] = [stretches[0].start, n - stretches[stretches.length - 1].end];
  if (sample.dates && after >= SHORT_SAMPLE) return startOn(placeOf(sample, n - after));
  if (sample.dates && before >= SHORT_SAMPLE) return endOn(placeOf(sample, before - 1));
  return { advice: 'Use a series that trades freely' };
}

function lessOften({ sample, study }: Data): Remedy {
  if (!sample.dates || sample.periodsPerYear <= 12) return { advice: 'Use a series that trades more often' };
  const resample = sample.periodsPerYear > 52 && !study.sample.resample ? 'weekly' : 'monthly';
  return varied(`Use ${resample} returns`, `--resample ${resample}`, { sample: { resample } });
}

function stillnessReasons(analysis: Data): Reason[] {
  const { sample } = analysis;
  const { returns } = sample;
  const n = returns.length;
  const zeros = returns.reduce((count, value) => count + Number(value === 0), 0) / n;
  const stretches = stillStretches(returns);
  const lengthOf = ({ start, end }: Stretch): number => end - start;
  const still = stretches.reduce((count, stretch) => count + lengthOf(stretch), 0);
  const [longest] = stretches.toSorted((a, b) => lengthOf(b) - lengthOf(a));
  const span = longest && `from ${placeOf(sample, longest.start)} to ${placeOf(sample, longest.end - 1)}`;
  const standstill = `The price hardly moves for ${formatCount(still, 'period')}, ${stretches.length > 1 ? 'longest ' : ''}${span}`;
  const share = `${formatNumber(zeros, percent(0))} of the returns are zero`;
  const volatility = annualised(varianceOf(returns), sample);
  const isHeld =
    sample.unit !== 'points' &&
    volatility < HELD_VOLATILITY &&
    (zeros > BAND.zeros || (n > 5 * BAND.span && varianceRatio(returns, BAND.span) < BAND.varianceRatio));

  const pegged = (message: string, remedy: Remedy): Reason[] => [unreliable('pegged', 'pegged price', message, remedy)];
  if (still > LONG_STANDSTILL * n || stretches.at(-1)?.end === n) {
    return pegged(`${standstill}, as under a peg or a suspension.`, outside(stretches, analysis));
  }
  if (isHeld) {
    return pegged(
      `The price moves only ${formatNumber(volatility, fixed(2))}% a year, as under a peg. Its risk is that the peg breaks, which no past return shows.`,
      { advice: 'Model the price that it is pegged to' },
    );
  }
  if (zeros > MOSTLY_ZEROS) return pegged(`${share}: the price is pegged or seldom traded.`, lessOften(analysis));
  return [
    ...(longest ? [caution('zero-run', 'a standstill', `${standstill}.`, outside(stretches, analysis))] : []),
    ...(zeros > MANY_ZEROS
      ? [
          caution(
            'many-zeros',
            'thin trading',
            `${share}, which no continuous distribution expects.`,
            lessOften(analysis),
          ),
        ]
      : []),
  ];
}

function formReasons({ series, sample }: Data): Reason[] {
  const persistence = autocorrelation(sample.returns, 1);
  if (persistence > LEVEL_AUTOCORRELATION) {
    const message = `Each value is close to the last (autocorrelation ${formatNumber(persistence, fixed(2))}), so these are levels, such as a rate or a spread, and not returns.`;
    return [unreliable('level', 'levels, not returns', message, DIFFERENCES)];
  }
  const noted = (code: string): string | undefined =>
    [...series.notes, ...sample.notes].find((note) => note.code === code)?.message;
  const reasons: Reason[] = [];
  if (noted('non-positive-prices')) {
    const rows = [...series.values.keys()].filter((row) => series.values[row] <= 0);
    const when = series.dates ? dayText(series.dates[rows[0]]) : `row ${rows[0] + 1}`;
    const message = `The price is zero or less in ${formatCount(rows.length, 'row')}, first on ${when}, and the returns pass over that.`;
    const graded = rows.length > 0.01 * series.values.length ? unreliable : caution;
    reasons.push(graded('non-positive-prices', 'negative prices', message, DIFFERENCES));
  } else if (noted('spread')) {
    reasons.push(caution('spread', 'a spread', 'A spread moves by points, not by a share of its level.', DIFFERENCES));
  }
  for (const code of ['gross-returns', 'basis-points']) {
    const message = noted(code);
    if (message) reasons.push(unreliable(code, 'probably misread', message, CORRECT_THE_FILE));
  }
  return reasons;
}

function lengthReasons({ sample, study }: Data): Reason[] {
  const n = sample.returns.length;
  if (n >= SHORT_SAMPLE) return [];
  const { from, to, resample } = study.sample;
  const advice = from || to || resample ? 'Choose a longer sample' : 'Import a longer history';
  const message = `${formatCount(n, 'return')} are few for a volatility model, so the estimates and the ranking are rough.`;
  return [caution('short-sample', 'short sample', message, { advice })];
}

/** What is wrong with the returns, whatever is fitted to them. */
export function dataReasons(analysis: Data): Reason[] {
  return [jumpReasons, formReasons, stillnessReasons, lengthReasons].flatMap((reasonsOf) => reasonsOf(analysis));
}
