import type { Section } from '../../present/report.ts';
import type { RiskAnalysis } from './analysis.ts';
import type { Answer, RiskQuestions, RiskResult, RiskView } from './api.ts';
import { hedgeAnswer } from './hedge.ts';
import { isWarning } from './notes.ts';
import { pairAnswer } from './pair.ts';
import { replayAnswer, worstDay } from './replay.ts';
import { resultOf } from './result.ts';
import { correlationSection } from './tables/correlations.ts';
import { byContribution, factsOf, headline, overviewSection } from './tables/overview.ts';
import { prose } from './tables/words.ts';

export function answersTo(analysis: RiskAnalysis, { pair, hedgeWith, replay }: RiskQuestions): Answer[] {
  return [
    ...(pair ? [pairAnswer(analysis, pair)] : []),
    ...(hedgeWith === undefined ? [] : [hedgeAnswer(analysis, hedgeWith)]),
    ...(replay === undefined ? [] : [replayAnswer(analysis, replay)]),
  ];
}

/** The whole result, as data and as the sections of the terminal and the reports. */
export function describe(
  analysis: RiskAnalysis,
  questions: RiskQuestions,
): { result: RiskResult; sections: Section[] } {
  const answers = answersTo(analysis, questions);
  const result: RiskResult = Object.assign(resultOf(analysis), ...answers.map(({ fields }) => fields));
  const overview = overviewSection(analysis, result);
  const warnings = result.notes.filter(isWarning).map(({ code, message }) => prose(`risk-${code}`, message, 'warn'));
  return {
    result,
    sections: [
      { ...overview, blocks: [headline(analysis, result), ...warnings, ...overview.blocks] },
      correlationSection(analysis),
      ...answers.map(({ section }) => section),
    ],
  };
}

/** The two largest contributors are the first pair. A series that is not held is there to hedge with. */
export function suggestedQuestions(analysis: RiskAnalysis): RiskView['suggested'] {
  const [first, second] = byContribution(analysis).map((i) => analysis.members[i].name);
  const hedgeWith = analysis.members.find(({ weight }) => weight === 0)?.name ?? first;
  return { pair: [first, second], hedgeWith, ...(analysis.dates && { replay: worstDay(analysis) }) };
}

export function viewOf(analysis: RiskAnalysis): RiskView {
  const result = resultOf(analysis);
  return {
    names: analysis.members.map(({ name }) => name),
    facts: factsOf(analysis, result),
    warnings: result.notes.filter(isWarning).map(({ message }) => message),
    carried: analysis.risk.carried.length,
    suggested: suggestedQuestions(analysis),
    overview: overviewSection(analysis, result),
    correlations: correlationSection(analysis),
  };
}
