import { type Detail, usualDetail } from './detail.ts';

export const PRESET_NAMES = ['summary', 'committee', 'appendix'] as const;

export type PresetName = (typeof PRESET_NAMES)[number];

/** What a report holds where its request does not say. */
export interface Preset {
  title: string;
  description: string;
  /** Every part where absent. */
  parts?: string[];
  /** How many of a security's models are listed. All where absent. */
  top?: number;
  /** The ids of exhibits that its parts have, and that it has no room for. */
  without?: string[];
  detail(securities: number): Detail;
}

/** An appendix in full on more securities than this would pass a thousand pages. */
const MOST_IN_FULL = 50;

export const PRESETS: Record<PresetName, Preset> = {
  summary: {
    title: 'Summary',
    description: 'One page on a security. On several, one table and the alerts.',
    parts: ['summary'],
    detail: () => 'summary',
  },
  committee: {
    title: 'Committee',
    description: 'The contenders, estimates, diagnostics, forecast and backtest.',
    parts: ['summary', 'contenders', 'estimates', 'diagnostics', 'forecast', 'backtest', 'methods'],
    top: 5,
    without: ['term-structure', 'backtest-gaps'],
    detail: usualDetail,
  },
  appendix: {
    title: 'Appendix',
    description: 'Every table and figure, on every model.',
    detail: (securities) => (securities <= MOST_IN_FULL ? 'full' : usualDetail(securities)),
  },
};

export const detailFor = (securities: number, preset?: PresetName): Detail =>
  (preset ? PRESETS[preset].detail : usualDetail)(securities);

export function partsOfPreset<Part extends { id: string; byDefault: boolean }>(
  all: Part[],
  preset?: PresetName,
): Part[] {
  return all.filter(({ id, byDefault }) => (preset ? (PRESETS[preset].parts?.includes(id) ?? true) : byDefault));
}
