import { TIE } from '../../../core/selection/ranking.ts';
import { fixed, formatNumber } from '../../../present/format.ts';

/** How the procedure's choice stands among the standard study's candidates, all with its mean and region. */
export interface Standing {
  choice: string;
  winner: string;
  /** The winner's, over the choice, in BIC points. 0 where the choice wins. */
  lead: number;
  /** The chosen variance equation with the winner's distribution, where that is not normal, and the winner's lead over it. */
  alike: { label: string; lead: number } | null;
}

const points = (lead: number): string => formatNumber(lead, fixed(1));

export const differs = (standing?: Standing | null): standing is Standing => (standing?.lead ?? 0) > TIE;

function causeOfGap({ winner, lead, alike }: Standing): string {
  if (!alike || alike.lead >= lead) {
    return 'The procedure tries only the models that its tests call for, and only with normal innovations.';
  }
  const premise = 'The procedure chooses a variance equation, and assumes normal innovations.';
  if (alike.label === winner) return `${premise} The two agree on the equation, so the whole gap is the distribution.`;
  const rest = alike.lead > TIE ? `still ${points(alike.lead)} behind` : 'tied with the winner';
  return `${premise} The distribution accounts for ${points(lead - alike.lead)} of those points: ${alike.label} is ${rest}.`;
}

/** Whether the ranking has the same winner, and if not, why. */
export function standingInWords(standing: Standing, arOrder: number): string {
  const { choice, winner, lead } = standing;
  const field = `Among the standard study’s models${arOrder > 0 ? `, given the same AR(${arOrder}) mean` : ''}`;
  if (lead === 0) return `${field}, none has a better BIC.`;
  if (lead <= TIE) return `${field}, it is tied with the best by BIC, ${winner}.`;
  return `${field}, ${winner} beats ${choice} by ${points(lead)} BIC points. ${causeOfGap(standing)} For forecasts and value at risk, prefer the ranking’s winner.`;
}
