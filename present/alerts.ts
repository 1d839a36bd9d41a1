import type { Tone } from './report.ts';

/** By code, the gravest first. */
export const ALERTS = {
  breach: { title: 'VaR breached', tone: 'bad' },
  'too-many-breaches': { title: 'Too many breaches', tone: 'bad' },
  'volatility-jump': { title: 'Volatility jump', tone: 'warn' },
  'suspect-data': { title: 'Suspect data', tone: 'warn' },
  'not-updated': { title: 'Not updated', tone: 'warn' },
  'refit-due': { title: 'Refit due', tone: 'muted' },
  'winner-changed': { title: 'New winner', tone: 'muted' },
  'grade-changed': { title: 'New grade', tone: 'muted' },
} as const satisfies Record<string, { title: string; tone: Tone }>;
