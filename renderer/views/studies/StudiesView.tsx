import './studies.css';
import { Copy, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { DEFAULT_LAGS } from '../../../core/diagnostics/settings.ts';
import type { NamedEquation } from '../../../core/types.ts';
import type { Study } from '../../../engine/study/types.ts';
import {
  Button,
  Facts,
  href,
  LinkButton,
  Loaded,
  navigate,
  optionsInWords,
  Page,
  REGIONS,
  remember,
  useEngine,
  usePlace,
} from '../../kit/index.ts';
import { Candidates } from './Candidates.tsx';
import { EquationEditor, equationHref } from './EquationEditor.tsx';
import { draftKey } from './options.ts';
import { RunMenu } from './RunMenu.tsx';
import { StudyEditor } from './StudyEditor.tsx';

function BuiltInStudy({ study }: { study: Study }): ReactNode {
  function copy(): void {
    remember(draftKey(), { ...study, name: `my ${study.name}`, description: undefined });
    navigate(href('studies/new'));
  }

  return (
    <div className="stack">
      <div className="row">
        <h2 className="study-title grow">{study.name}</h2>
        <Button icon={Copy} onClick={copy}>
          Copy and edit
        </Button>
        <RunMenu label="Run on" prepare={async () => study} />
      </div>
      <p className="prose">{study.description}</p>
      <Facts
        facts={[
          { label: 'Sample', value: ['Whole series', ...optionsInWords(study.sample, () => undefined)].join(', ') },
          { label: 'Parameter region', value: REGIONS.find(({ value }) => value === study.region)?.label },
          { label: 'Lags in tests', value: study.lags ?? DEFAULT_LAGS },
        ]}
      />
      <Candidates study={study} />
    </div>
  );
}

function StudyLinks({ title, studies, current }: { title: string; studies: Study[]; current?: Study }): ReactNode {
  return (
    <div>
      <h2 className="field-label">{title}</h2>
      {studies.length === 0 && <p className="muted">None yet. Begin a new one, or copy one of the above.</p>}
      {studies.map((study) => (
        <a
          key={study.name}
          className="truncate"
          href={href('studies', { name: study.name })}
          aria-current={study === current ? 'page' : undefined}
        >
          {study.name}
        </a>
      ))}
    </div>
  );
}

function EquationLinks({ equations, current }: { equations: NamedEquation[]; current?: NamedEquation }): ReactNode {
  return (
    <div>
      <h2 className="field-label">Your equations</h2>
      {equations.length === 0 && <p className="muted">Type a model of your own, and rank it beside the rest.</p>}
      {equations.map((each) => (
        <a
          key={each.name}
          className="truncate"
          href={equationHref(each.name)}
          aria-current={each === current ? 'page' : undefined}
        >
          {each.name}
        </a>
      ))}
    </div>
  );
}

function Studies({
  builtIn,
  saved,
  equations,
}: {
  builtIn: Study[];
  saved: Study[];
  equations: NamedEquation[];
}): ReactNode {
  const { path, params } = usePlace();
  const current = path[1] ? undefined : ([...builtIn, ...saved].find(({ name }) => name === params.name) ?? builtIn[0]);
  const equation = path[1] === 'equation' ? equations.find(({ name }) => name === params.name) : undefined;
  return (
    <div className="split studies">
      <nav className="card study-list" aria-label="Studies">
        <StudyLinks title="Built in" studies={builtIn} current={current} />
        <StudyLinks title="Yours" studies={saved} current={current} />
        <LinkButton icon={Plus} href={href('studies/new')}>
          New study
        </LinkButton>
        <EquationLinks equations={equations} current={equation} />
        <LinkButton icon={Plus} href={equationHref()}>
          New equation
        </LinkButton>
      </nav>
      {path[1] === 'equation' ? (
        <EquationEditor key={equation?.name} stored={equation} saved={equations} />
      ) : current && builtIn.includes(current) ? (
        <BuiltInStudy key={current.name} study={current} />
      ) : (
        <StudyEditor key={current?.name} stored={current} {...{ builtIn, saved, equations }} />
      )}
    </div>
  );
}

export function StudiesView(): ReactNode {
  const equations = useEngine('equations.list', null);
  return (
    <Page title="Studies" subtitle="A study is a set of candidate models, a sample and a region">
      <Loaded query={useEngine('study.list', null)}>
        {(lists) => <Loaded query={equations}>{(own) => <Studies {...lists} equations={own} />}</Loaded>}
      </Loaded>
    </Page>
  );
}
