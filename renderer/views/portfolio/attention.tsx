import { CircleCheck, RefreshCw } from 'lucide-react';
import type { ReactNode } from 'react';
import type { SeriesSummary } from '../../../engine/portfolio/api.ts';
import { ALERTS } from '../../../present/alerts.ts';
import { formatCount } from '../../../present/format.ts';
import type { Tone } from '../../../present/report.ts';
import { Badge, Button, refitStale, Segmented, useRun } from '../../kit/index.ts';

interface Concern {
  id: string;
  title: string;
  tone: Tone;
  applies(series: SeriesSummary): boolean;
}

const ALERT_CONCERNS = Object.entries(ALERTS).map(
  ([id, look]): Concern => ({ id, ...look, applies: ({ status }) => status.alerts.some(({ code }) => code === id) }),
);

const UNRELIABLE: Concern = {
  id: 'unreliable',
  title: 'Unreliable',
  tone: 'bad',
  applies: ({ assessment }) => assessment?.grade === 'unreliable',
};

const OVERTAKEN: Concern = {
  id: 'overtaken',
  title: 'Overtaken',
  tone: 'muted',
  applies: ({ inUse }) => inUse?.rival !== undefined,
};

const TONES: Tone[] = ['bad', 'warn', 'muted'];

/** The gravest first. */
const CONCERNS = [...ALERT_CONCERNS, UNRELIABLE, OVERTAKEN].sort(
  (a, b) => TONES.indexOf(a.tone) - TONES.indexOf(b.tone),
);

/** 0 where nothing needs attention. A concern outweighs all the lesser ones together. */
export function urgencyOf(series: SeriesSummary): number {
  return CONCERNS.reduce((urgency, { applies }) => 2 * urgency + Number(applies(series)), 0);
}

const FILTERS = [
  { id: 'all', title: 'All', applies: (): boolean => true },
  { id: 'any', title: 'Needs attention', applies: (series: SeriesSummary): boolean => urgencyOf(series) > 0 },
  ...CONCERNS,
];

type Filter = (typeof FILTERS)[number];

/** A filter that holds nothing any more gives way to the whole list. */
export function filterOf(all: SeriesSummary[], chosen: string): Filter {
  return FILTERS.find(({ id, applies }) => id === chosen && all.some(applies)) ?? FILTERS[0];
}

export function rivalInWords({ inUse }: SeriesSummary): string | undefined {
  return inUse?.rival && `${inUse.rival.label} leads the adopted model by ${inUse.rival.lead.toFixed(1)} BIC points.`;
}

export function alertMessages(series: SeriesSummary): string[] {
  return [...series.status.alerts.map(({ message }) => message), rivalInWords(series) ?? []].flat();
}

const MOST_BADGES = 2;

/** The grade has a column of its own. */
export function Alerts({ series }: { series: SeriesSummary }): ReactNode {
  const concerns = CONCERNS.filter((concern) => concern !== UNRELIABLE && concern.applies(series));
  return (
    <span className="badges" title={alertMessages(series).join('\n') || undefined}>
      {concerns.slice(0, MOST_BADGES).map(({ id, title, tone }) => (
        <Badge key={id} tone={tone}>
          {title}
        </Badge>
      ))}
      {concerns.length > MOST_BADGES && <span className="muted">+{concerns.length - MOST_BADGES}</span>}
    </span>
  );
}

/** How many series each kind of concern touches. Each count is also a filter. */
export function AttentionBar({
  all,
  filter,
  onChoose,
}: {
  all: SeriesSummary[];
  filter: Filter;
  onChoose(id: string): void;
}): ReactNode {
  const running = useRun() !== undefined;
  const options = FILTERS.flatMap(({ id, title, applies }) => {
    const count = all.filter(applies).length;
    return count > 0 ? { value: id, label: title, count } : [];
  });
  const stale = all.filter(({ staleFits }) => staleFits > 0).length;
  return (
    <div className="attention-bar">
      {options.length > 1 ? (
        <Segmented label="Show" hideLabel inline value={filter.id} onChange={onChoose} options={options} />
      ) : (
        <p className="row muted">
          <CircleCheck className="tone-good" aria-hidden />
          Nothing needs attention.
        </p>
      )}
      {stale > 0 && (
        <Button
          variant="quiet"
          small
          icon={RefreshCw}
          disabled={running}
          title="Their models are carried forward at the stored estimates. A refit estimates and ranks them again."
          onClick={() => refitStale()}
        >
          Refit {formatCount(stale, 'series', 'series')}
        </Button>
      )}
    </div>
  );
}
