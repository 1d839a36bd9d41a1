import { rankFits, TIE } from '../../core/selection/ranking.ts';
import { specTitle } from '../../core/spec/title.ts';
import type { Criterion } from '../../core/types.ts';
import { deltaName } from '../../present/fit-cells.ts';
import { fixed, formatCount, INTEGER } from '../../present/format.ts';
import { rankingColumns } from '../../present/ranking.ts';
import type { Block, Cell, Table } from '../../present/report.ts';
import { CRITERION_NAMES } from '../../present/terms.ts';
import { annualised, periodName, yearlyUnit } from '../../present/units.ts';
import { isEstimated } from '../model/estimated.ts';
import { spanText } from './methods.ts';
import type { Subject } from './subject.ts';

/** How many are contenders where a report lists every model in its other tables. */
const USUAL_CONTENDERS = 5;

/** The leading models and the one in use, under their full names. */
export function contendersTable(subject: Subject, by: Criterion, top = USUAL_CONTENDERS): Table {
  const { analysis, best, isInUse, assessment } = subject;
  const { fits, sample } = analysis;
  const shown = rankFits(fits.filter(isEstimated), by).filter(({ fit }, index) => index < top || fit === best?.fit);
  const results = rankingColumns(by).filter(
    ({ criterion, outcomeOf, title }) => !outcomeOf && title !== 'Persistence' && (criterion ?? by) === by,
  );
  const rows = shown.map((row) => {
    const { fit, rank } = row;
    const remarks = [
      isInUse && fit === best?.fit && 'in use',
      fit.degenerate && 'degenerate',
      assessment.tied.length > 1 && assessment.tied.includes(fit.label) && 'tied',
    ];
    return {
      cells: [
        { text: specTitle(fit), best: row.best },
        fit.label,
        rank,
        ...results.map(({ cellOf }) => cellOf(row)),
        annualised(fit.nextVariance, sample),
        remarks.filter(Boolean).join(', ') || null,
      ],
    };
  });
  return {
    kind: 'table',
    id: 'contenders',
    title: `The leading models by ${CRITERION_NAMES[by]}`,
    columns: [
      { title: 'Model' },
      { title: 'Label' },
      { title: 'Rank', format: INTEGER },
      ...results.map(({ title, format }) => ({ title, format })),
      { title: 'Vol.', format: fixed(1) },
      { title: 'Remark' },
    ],
    rows,
    notes: [
      `${shown.length} of ${formatCount(fits.length, 'candidate')}, on ${spanText(analysis)}. k counts the parameters, and ${deltaName(by)} is the distance from the best: within ${TIE} is a tie. The weights are shares of all the ranked models. Half-lives are in ${periodName(sample)}. Vol. is for the period after that sample (${yearlyUnit(sample)}).`,
    ],
  };
}

const textOf = (cell: Cell): unknown =>
  cell !== null && typeof cell === 'object' && 'text' in cell ? cell.text : cell;

/** Cuts a table with a row for each model down to its first `top` rows, and the models that the report lists. */
export function toTop(block: Block, { analysis, rows: listed }: Subject, top: number | undefined): Block {
  if (block.kind !== 'table' || top === undefined) return block;
  const labelOf = ({ cells }: Table['rows'][0]): unknown => textOf(cells[0]);
  const labels = [...new Set(block.rows.map(labelOf))];
  if (!analysis.fits.some(({ label }) => labels.includes(label))) return block;
  const kept = new Set([...labels.slice(0, top), ...listed.map(({ fit }) => fit.label)]);
  const shown = labels.filter((label) => kept.has(label)).length;
  if (shown === labels.length) return block;
  const notes = [...(block.notes ?? []), `${shown} of the ${labels.length} models are shown.`];
  return { ...block, rows: block.rows.filter((row) => kept.has(labelOf(row))), notes };
}
