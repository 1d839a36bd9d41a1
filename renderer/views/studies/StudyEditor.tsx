import { Plus, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { NamedEquation } from '../../../core/types.ts';
import type { BuiltInStudyName, Study } from '../../../engine/study/types.ts';
import {
  Button,
  Card,
  call,
  change,
  DateFields,
  explain,
  failureOf,
  href,
  LagsField,
  Loaded,
  Notice,
  navigateFromHere,
  offerUndo,
  REGIONS,
  ReturnFields,
  refresh,
  SelectField,
  TextField,
  toast,
  useEngine,
  useRemembered,
} from '../../kit/index.ts';
import { Candidates } from './Candidates.tsx';
import { GridEditor } from './GridEditor.tsx';
import { draftKey, NEW_GRID, NEW_STUDY } from './options.ts';
import { RunMenu } from './RunMenu.tsx';

interface DraftProps {
  study: Study;
  set(changes: Partial<Study>): void;
}

function SampleCard({ study: { sample }, set }: DraftProps): ReactNode {
  const all = useEngine('series.list', null).data ?? [];
  const columns = new Set([
    ...all.flatMap(({ regressors }) => regressors),
    ...(sample.regressor ? [sample.regressor] : []),
  ]);
  return (
    <Card title="Sample">
      <div className="form-grid">
        <DateFields sample={sample} onChange={(next) => set({ sample: next })} />
        <ReturnFields sample={sample} onChange={(next) => set({ sample: next })} />
        <SelectField
          label="Regressor"
          value={sample.regressor ?? ''}
          options={[{ value: '', label: 'Automatic' }, ...[...columns].map((name) => ({ value: name, label: name }))]}
          onChange={(regressor) => set({ sample: { ...sample, regressor: regressor || undefined } })}
        />
      </div>
    </Card>
  );
}

function EstimationCard({ study, set, builtIn }: DraftProps & { builtIn: Study[] }): ReactNode {
  const layouts = builtIn.flatMap(({ layout, name }) =>
    layout === name ? [{ value: layout, label: `Those of ${layout}` }] : [],
  );
  return (
    <Card title="Estimation and tables">
      <div className="form-grid">
        <SelectField
          label="Parameter region"
          hint={REGIONS.find(({ value }) => value === study.region)?.title}
          value={study.region}
          options={REGIONS}
          onChange={(region) => set({ region })}
        />
        <LagsField value={study.lags} onChange={(lags) => set({ lags })} />
        <SelectField<BuiltInStudyName | ''>
          label="Tables of a paper"
          value={study.layout ?? ''}
          options={[{ value: '', label: 'None' }, ...layouts]}
          onChange={(layout) => set({ layout: layout || undefined })}
        />
      </div>
    </Card>
  );
}

async function deleteStudy(study: Study): Promise<void> {
  const goOn = navigateFromHere();
  if ((await change('study.delete', { name: study.name }, 'Could not delete the study')) === undefined) return;
  goOn(href('studies'));
  offerUndo(`Deleted ${study.name}`, () => change('study.save', { study }, 'Could not restore the study'));
}

/** `stored` is absent for a new study. */
export function StudyEditor({
  stored,
  builtIn,
  saved,
  equations,
}: {
  stored?: Study;
  builtIn: Study[];
  saved: Study[];
  equations: NamedEquation[];
}): ReactNode {
  const [draft, setDraft] = useRemembered<Study | null>(draftKey(stored?.name), null);
  const [problem, setProblem] = useState<string>();
  const catalogue = useEngine('models.list', null);
  const edited = draft ?? stored ?? NEW_STUDY;
  const { grids } = edited;
  // A study keeps its copy of an equation that is not saved, or not any more.
  const kept = (edited.equations ?? []).filter(({ name }) => !equations.some((other) => other.name === name));
  const offered = [...equations, ...kept];
  const used = offered.filter(({ name }) => grids.some(({ models }) => models.includes(name)));
  const study: Study = { ...edited, equations: used.length > 0 ? used : undefined };

  function set(changes: Partial<Study>): void {
    setDraft({ ...study, ...changes });
    setProblem(undefined);
  }

  function nameFault(name: string): string | undefined {
    if (!name) return 'Give the study a name.';
    const taken = [...builtIn, ...saved].some(
      (other) => other !== stored && other.name.toLowerCase() === name.toLowerCase(),
    );
    return taken ? `There is already a study called “${name}”. Choose another name.` : undefined;
  }

  async function save(): Promise<Study | undefined> {
    const named = { ...study, name: study.name.trim() };
    const fault = nameFault(named.name);
    setProblem(fault);
    if (fault) return undefined;
    const goOn = navigateFromHere();
    try {
      await call('study.save', { study: named });
      if (stored && stored.name !== named.name) await call('study.delete', { name: stored.name });
    } catch (error) {
      setProblem(explain(failureOf(error)));
      return undefined;
    }
    await refresh();
    setDraft(null);
    goOn(href('studies', { name: named.name }));
    return named;
  }

  return (
    <div className="stack">
      <div className="row">
        <h2 className="study-title grow truncate">{stored?.name ?? 'New study'}</h2>
        {draft && (
          <Button variant="quiet" onClick={() => setDraft(null)}>
            Discard changes
          </Button>
        )}
        {stored && (
          <Button icon={Trash2} onClick={() => deleteStudy(stored)}>
            Delete
          </Button>
        )}
        <Button
          disabled={stored && !draft}
          onClick={async () => (await save()) && toast({ title: `Saved ${study.name}` })}
        >
          Save
        </Button>
        <RunMenu label={stored && !draft ? 'Run on' : 'Save and run on'} prepare={save} />
      </div>
      {problem && <Notice tone="bad">{problem}</Notice>}
      <Card>
        <div className="study-naming">
          <TextField label="Name" value={study.name} onChange={(name) => set({ name })} />
          <TextField
            label="Description"
            value={study.description ?? ''}
            onChange={(description) => set({ description: description || undefined })}
          />
        </div>
      </Card>
      <Loaded query={catalogue}>
        {(models) =>
          [...grids.keys()].map((at) => (
            <GridEditor
              key={at}
              title={grids.length > 1 ? `Group ${at + 1}` : 'Models'}
              grid={grids[at]}
              catalogue={models}
              equations={offered}
              onChange={(grid) => set({ grids: grids.with(at, grid) })}
              onRemove={grids.length > 1 ? () => set({ grids: grids.toSpliced(at, 1) }) : undefined}
            />
          ))
        }
      </Loaded>
      <div className="row">
        <Button icon={Plus} onClick={() => set({ grids: [...grids, NEW_GRID] })}>
          Add a group
        </Button>
        <p className="muted">Within a group, every model is combined with every distribution and every mean.</p>
      </div>
      <Candidates study={study} />
      <SampleCard study={study} set={set} />
      <EstimationCard study={study} set={set} builtIn={builtIn} />
    </div>
  );
}
