import type { ReactNode } from 'react';
import { href, Page, Segmented, setParams, Tabs, usePlace } from '../../kit/index.ts';
import { Bench } from './Bench.tsx';
import { HEDGING, PATH, SIZE_POWER } from './experiments.tsx';
import type { ProcessChoice } from './process.ts';
import { useStoredProcess } from './stored-process.tsx';
import { useTypedProcess } from './typed-process.tsx';
import './lab.css';

const TABS: { path: string; title: string; bench(choice: ProcessChoice): ReactNode }[] = [
  { path: 'hedging', title: 'Delta hedging', bench: (choice) => <Bench experiment={HEDGING} {...choice} /> },
  { path: 'size-power', title: 'Size and power', bench: (choice) => <Bench experiment={SIZE_POWER} {...choice} /> },
  { path: 'path', title: 'Simulated path', bench: (choice) => <Bench experiment={PATH} {...choice} /> },
];

const ORIGINS = [
  { value: 'typed', label: 'Typed' },
  { value: 'stored', label: 'A stored fit' },
];

export function LabView(): ReactNode {
  const { path, params } = usePlace();
  const tab = TABS.find((each) => each.path === path[1]) ?? TABS[0];
  // A link from a fit names its series, and nothing else.
  const origin = params.from ?? (params.series === undefined ? 'typed' : 'stored');
  const typed = useTypedProcess();
  const stored = useStoredProcess(origin === 'stored');
  const chosen = origin === 'stored' ? stored : typed;
  const fields = (
    <>
      <Segmented
        label="Parameters"
        hideLabel
        value={origin}
        onChange={(from) => setParams({ from })}
        options={ORIGINS}
      />
      {chosen.fields}
    </>
  );
  return (
    <Page title="Lab" subtitle="Experiments on a process whose truth is known">
      <Tabs
        label="Experiments"
        tabs={TABS.map((each) => ({
          title: each.title,
          href: href(`lab/${each.path}`, params),
          current: each === tab,
        }))}
      />
      {tab.bench({ process: chosen.process, fields })}
    </Page>
  );
}
