import type { ReactNode } from 'react';
import type { RiskQuestions, RiskView } from '../../../engine/risk/api.ts';
import {
  Blocks,
  Loaded,
  Notice,
  Sections,
  SelectField,
  setParams,
  TextField,
  useDebounced,
  useEngine,
  usePlace,
} from '../../kit/index.ts';

export interface PanelProps {
  view: RiskView;
}

function Answer({ question }: { question: RiskQuestions }): ReactNode {
  const answer = useEngine('risk.explore', question, { keepPrevious: true });
  return <Loaded query={answer}>{(sections) => <Sections untitled sections={sections} />}</Loaded>;
}

/** The holding that a parameter of the address names, and the control that chooses another. */
function useHolding(param: string, label: string, names: string[], usual: string): [string, ReactNode] {
  const asked = usePlace().params[param];
  const name = [asked, usual].find((one) => one !== undefined && names.includes(one)) ?? names[0];
  const options = names.toSorted((a, b) => a.localeCompare(b)).map((value) => ({ value, label: value }));
  const choose = (chosen: string): void => setParams({ [param]: chosen });
  return [name, <SelectField key={param} inline label={label} value={name} options={options} onChange={choose} />];
}

export function Overview({ view }: PanelProps): ReactNode {
  return <Blocks blocks={view.overview.blocks} />;
}

export function Correlations({ view }: PanelProps): ReactNode {
  return <Blocks blocks={view.correlations.blocks} />;
}

export function Pair({ view: { names, suggested } }: PanelProps): ReactNode {
  const [one, oneField] = useHolding('one', 'Correlation of', names, suggested.pair[0]);
  const others = names.filter((name) => name !== one);
  const [other, otherField] = useHolding('other', 'with', others, suggested.pair[1]);
  return (
    <>
      <div className="row">
        {oneField}
        {otherField}
      </div>
      <Answer question={{ pair: [one, other] }} />
    </>
  );
}

export function Hedges({ view: { names, suggested } }: PanelProps): ReactNode {
  const [hedgeWith, field] = useHolding('hedge', 'Hedge with', names, suggested.hedgeWith);
  return (
    <>
      <div className="row loose">
        {field}
        <p className="muted">To try a series that you do not hold, add it to the holdings with a weight of 0.</p>
      </div>
      <Answer question={{ hedgeWith }} />
    </>
  );
}

export function Replay({ view: { suggested } }: PanelProps): ReactNode {
  const day = usePlace().params.day ?? suggested.replay;
  const replay = useDebounced(day || suggested.replay);
  if (day === undefined) return <Notice>Replaying a day needs dates, and these series have none.</Notice>;
  return (
    <>
      <div className="row">
        <TextField
          inline
          type="date"
          label="Replay the day and week of"
          max="9999-12-31"
          value={day}
          onChange={(chosen) => setParams({ day: chosen })}
        />
      </div>
      <Answer question={{ replay }} />
    </>
  );
}
