import type { Tone } from './report.ts';

export type Theme = 'light' | 'dark';

export interface Palette extends Record<Tone, string> {
  background: string;
  ink: string;
  axis: string;
  grid: string;
  data: string;
  guide: string;
  alert: string;
  /** From the end that recedes to the end that stands out. */
  sequential: string[];
  diverging: string[];
}

export const PALETTES: Record<Theme, Palette> = {
  light: {
    background: '#ffffff',
    ink: '#1f2630',
    muted: '#5a6472',
    axis: '#8b94a1',
    grid: '#e9ecf0',
    data: '#8593a5',
    guide: '#4a5361',
    alert: '#c22f2f',
    good: '#1c6e3d',
    warn: '#8a5a00',
    bad: '#b3261e',
    sequential: ['#f4f7fb', '#c9dcf0', '#6ba3d6'],
    diverging: ['#5f9bd1', '#f7f7f5', '#e58a5c'],
  },
  dark: {
    background: '#171a1f',
    ink: '#e3e7ed',
    muted: '#a0a9b6',
    axis: '#66707e',
    grid: '#282e37',
    data: '#738196',
    guide: '#b4bcc8',
    alert: '#ff7b72',
    good: '#6fcf97',
    warn: '#e3b341',
    bad: '#ff8a80',
    sequential: ['#1c222b', '#24425f', '#2f6ca8'],
    diverging: ['#2f6ca8', '#22262d', '#a8532a'],
  },
};

/** Light, then dark. Families that share a built-in study are far apart in hue or lightness. */
const FAMILY_COLOURS = new Map<string, [string, string]>([
  ['garch', ['#1f6fc0', '#5aa7f0']],
  ['gjr', ['#d9620a', '#ff9a4d']],
  ['egarch', ['#12875f', '#45c99a']],
  ['tgarch', ['#8146b8', '#b78ef0']],
  ['aparch', ['#c4283c', '#ff6b7d']],
  ['agarch', ['#a88500', '#e6c84a']],
  ['ngarch', ['#0d9bb5', '#62dcec']],
  ['vsarch', ['#d1519f', '#f7a1d6']],
  ['lstgarch', ['#74492b', '#c9a383']],
  ['estgarch', ['#5f8f12', '#a7d659']],
  ['vgarch', ['#b0308a', '#e570c3']],
  ['pnp', ['#2b2f77', '#c0c4ff']],
  ['constant', ['#3d4450', '#cfd5de']],
  ['arch', ['#6f7fd6', '#8f9bea']],
  ['igarch', ['#0b4a6f', '#a9d3ee']],
  ['ewma', ['#7d7a3a', '#c4c17f']],
  ['avgarch', ['#a06fb0', '#dab6e6']],
  ['nlgarch', ['#cf6f62', '#f2b1a7']],
  ['loggarch', ['#1d5c33', '#8fdc9f']],
  ['garch-x', ['#bd7a1c', '#f0b65e']],
  ['threshold-x', ['#0a7d7d', '#3fc1bd']],
  ['stgarch', ['#8e2158', '#ee7fb2']],
  ['tegarch', ['#5f7a0c', '#b5d94c']],
  ['cgarch', ['#3f2b8f', '#a9adf5']],
  ['cgjr', ['#7d1f6e', '#e08ad6']],
  ['figarch', ['#0a6b6b', '#2fb0a0']],
  ['msgarch', ['#7a1f10', '#e89a86']],
  ['feedback', ['#a63d12', '#f0805a']],
  ['feedback-free', ['#4a9450', '#74c47a']],
]);

function hashedColour(family: string, theme: Theme): string {
  const hue = [...family].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % 360, 7);
  const [floor, range] = theme === 'light' ? [40, 130] : [110, 130];
  const channel = (turn: number): string =>
    Math.round(floor + (range * (1 + Math.cos(((hue - turn) * Math.PI) / 180))) / 2).toString(16);
  return `#${channel(0)}${channel(120)}${channel(240)}`;
}

/** `gjr(1,1) t` is of the family `gjr`. */
export function familyOfLabel(label: string): string {
  const family = label.split(/[\s(]/, 1)[0];
  return family === 'gqarch' ? 'agarch' : family;
}

/** The colour of a model's family, from its label or name. A family that is not listed gets a steady one of its own. */
export function modelColour(label: string, theme: Theme): string {
  const family = familyOfLabel(label);
  return FAMILY_COLOURS.get(family)?.[theme === 'light' ? 0 : 1] ?? hashedColour(family, theme);
}

/** Moves one `#rrggbb` colour part of the way to another. */
function blend(from: string, to: string, share: number): string {
  const channel = (at: number): string => {
    const [a, b] = [from, to].map((colour) => Number.parseInt(colour.slice(at, at + 2), 16));
    return Math.round(a + share * (b - a))
      .toString(16)
      .padStart(2, '0');
  };
  return `#${channel(1)}${channel(3)}${channel(5)}`;
}

/** The shade of a family's second, third… member in one chart. */
export function variantColour(label: string, variant: number, theme: Theme): string {
  const { ink, background } = PALETTES[theme];
  const colour = modelColour(label, theme);
  return [colour, blend(colour, ink, 0.45), blend(colour, background, 0.35)][variant % 3];
}
