import { verdictOf } from '../../../core/diagnostics/catalogue.ts';
import { rankFits } from '../../../core/selection/ranking.ts';
import type { TestResult } from '../../../core/types.ts';
import { fitNotes } from '../../../present/fit-cells.ts';
import { fixed, formatCount, INTEGER, P_VALUE } from '../../../present/format.ts';
import type { Block, Cell, Row, Section, Table, TextCell } from '../../../present/report.ts';
import type { StudyFit } from '../../study/types.ts';
import {
  ARCH_TESTS,
  bestOf,
  disagreement,
  GARCH_TESTS,
  type SeriesSelection,
  selectionConclusion,
  selectionSteps,
} from './selection-steps.ts';
import { differs, standingInWords } from './selection-winner.ts';
import { levelText, pCell, testTable } from './test-tables.ts';

function arOrderTable({ arTrials, lags, level }: SeriesSelection): Table {
  return {
    kind: 'table',
    id: 'ar-order',
    title: `Richardson and Smith’s test of no autocorrelation, with ${formatCount(lags, 'lag')}`,
    columns: [
      { title: 'Mean' },
      { title: 'Statistic', format: fixed(2) },
      { title: 'df', format: INTEGER },
      { title: 'p', format: P_VALUE },
      { title: 'Verdict' },
    ],
    rows: arTrials.map((result, order) => ({
      cells: [
        ...[order === 0 ? 'Constant' : `AR(${order})`, result?.statistic ?? null, result?.df ?? null, pCell(result)],
        result && verdictOf('richardson-smith', result, level),
      ],
    })),
  };
}

function candidatesTable(id: string, title: string, fits: StudyFit[]): Table {
  const byLikelihood = rankFits(fits, 'loglik');
  const rows = rankFits(fits, 'bic').map(({ fit, rank, best, delta }): Row => {
    if (fit.status === 'failed') {
      const reason: Cell = { value: null, why: fit.notes[0].message };
      return { cells: [{ text: fit.label, tone: 'bad' }, fit.k, ...new Array<Cell>(8).fill(reason)] };
    }
    const likelihood = byLikelihood.find((row) => row.fit === fit);
    const ranked = (value: number | null | undefined): Cell => value ?? { value: null, why: 'The fit is degenerate.' };
    return {
      cells: [
        ...[fit.label, fit.k, { value: fit.logLik, best: likelihood?.best }, ranked(likelihood?.rank)],
        ...[{ value: fit.bic, best }, ranked(delta), ranked(rank)],
        ...[pCell(fit.tests['sign-bias-robust']), fit.moments.skewness, fit.moments.kurtosis],
      ],
    };
  });
  const [likelihood, bic, residuals] = ['Log-likelihood', 'BIC', 'Standardised residuals'];
  return {
    kind: 'table',
    id,
    title,
    columns: [
      { title: 'Model' },
      { title: 'k', format: INTEGER },
      { title: 'Value', format: fixed(2), group: likelihood },
      { title: 'Rank', format: INTEGER, group: likelihood },
      { title: 'Value', format: fixed(2), group: bic },
      { title: 'Δ', format: fixed(1), group: bic },
      { title: 'Rank', format: INTEGER, group: bic },
      { title: 'Sign bias, p', format: P_VALUE, group: residuals },
      { title: 'Skewness', format: fixed(2), group: residuals },
      { title: 'Kurtosis', format: fixed(2), group: residuals },
    ],
    rows,
    notes: [
      'Sign bias is the robust test that the model leaves no asymmetry. agarch is Hagerud’s GQARCH.',
      ...fitNotes(fits),
    ],
  };
}

/** The conclusion, one section a step, and the cross-check where the procedure stopped early. */
export function selectionSections(selection: SeriesSelection): Section[] {
  const { residualTests, garchTests, lags, level, fits, crossCheck, standing, arOrder } = selection;
  const options = {
    level,
    notes: ['Only the robust tests decide. The others are shown for comparison.'],
    verdict: (id: string, result: TestResult): TextCell => ({
      text: verdictOf(id, result, level),
      ...(!id.endsWith('-robust') && { tone: 'muted' }),
    }),
  };
  const archTitle = `Tests of no ARCH, with ${formatCount(lags, 'lag')}`;
  const evidence = [
    (): Table => arOrderTable(selection),
    (): Table => testTable(residualTests, { ...options, id: 'arch', title: archTitle, ids: ARCH_TESTS }),
    (): Table =>
      testTable(garchTests ?? {}, { ...options, id: 'symmetry', title: 'Tests on GARCH(1,1)', ids: GARCH_TESTS }),
    (): Table => candidatesTable('candidates', 'The seven asymmetric models, beside GARCH', fits),
  ];
  const steps = selectionSteps(selection).map(
    ({ title, finding }, i): Section => ({
      id: `step-${i + 1}`,
      title: `Step ${i + 1}. ${title}`,
      blocks: [{ kind: 'prose', id: 'finding', text: finding }, evidence[i]()],
    }),
  );
  const warning = disagreement(selection);
  const conclusion: Block[] = [{ kind: 'prose', id: 'verdict', text: selectionConclusion(selection) }];
  if (warning) conclusion.push({ kind: 'prose', id: 'disagreement', text: warning, tone: 'warn' });
  if (standing) {
    const text = standingInWords(standing, arOrder);
    conclusion.push({ kind: 'prose', id: 'standing', text, tone: differs(standing) ? 'warn' : undefined });
  }
  const sections: Section[] = [{ id: 'conclusion', title: 'Conclusion', blocks: conclusion }, ...steps];
  if (crossCheck) {
    const text = `The procedure stopped early, so as a check the candidates are fitted with t innovations. The ranking ${warning ? 'disagrees with' : 'supports'} the verdict.`;
    sections.push({
      id: 'cross-check',
      title: 'Does the ranking agree?',
      blocks: [
        { kind: 'prose', id: 'finding', text },
        candidatesTable('cross-check', 'The candidates with t innovations', crossCheck.fits),
      ],
    });
  }
  return sections;
}

/** One row a series. */
export function selectionsTable(entries: { name: string; selection: SeriesSelection }[]): Table {
  const rows = entries.map(({ name, selection }): Row => {
    const { arOrder, residualTests, garchTests, verdict, fits, crossCheck, standing } = selection;
    const symmetry = ['lm-quadratic-robust', 'lm-logistic-robust'].map((id) => garchTests && pCell(garchTests[id]));
    const preferred: Cell =
      crossCheck && disagreement(selection) ? { text: crossCheck.fits[0].model, tone: 'warn' } : null;
    const choice = verdict === 'homoskedastic' ? 'constant' : (bestOf(fits, 'bic')?.model ?? null);
    const winner = differs(standing) ? [standing.winner, standing.lead] : [null, null];
    return {
      cells: [name, arOrder, pCell(residualTests['arch-robust']), ...symmetry, verdict, choice, preferred, ...winner],
    };
  });
  const counts = ['homoskedastic', 'symmetric', 'asymmetric'].map(
    (verdict) => `${entries.filter(({ selection }) => selection.verdict === verdict).length} ${verdict}`,
  );
  return {
    kind: 'table',
    id: 'selections',
    title: 'Guided selection',
    columns: [
      { title: 'Series' },
      { title: 'AR order', format: INTEGER },
      ...['No ARCH', 'Quadratic', 'Logistic'].map((title) => ({ title, format: P_VALUE, group: 'Robust tests, p' })),
      { title: 'Verdict' },
      { title: 'Choice' },
      { title: 'BIC disagrees' },
      { title: 'Model', group: 'Beaten by' },
      { title: 'Lead', format: fixed(1), group: 'Beaten by' },
    ],
    rows,
    notes: [
      `At the ${levelText(entries[0].selection.level)} level: ${counts.join(', ')}.`,
      'The robust tests have little power on fat-tailed returns. Where the procedure stops early, the candidates are also fitted with t innovations, and “BIC disagrees” names the best if it is of another kind.',
      'The procedure assumes normal innovations. “Beaten by” names the best of the standard study’s models, given the same mean, where it leads the choice by over 2 BIC points.',
    ],
  };
}
