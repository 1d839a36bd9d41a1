import { type LucideIcon, Play } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import type { InputOf, OutputOf, RouteName } from '../../../engine/runtime/protocol.ts';
import { Button, Card, EmptyState, Form, JobResult, NumberField, useJob, useRemembered } from '../../kit/index.ts';
import type { LabProcess, ProcessChoice } from './process.ts';

type Setting = { label: string; initial: number } & Pick<ComponentProps<'input'>, 'min' | 'max' | 'step' | 'title'>;

export interface Experiment<Name extends RouteName, Key extends string> {
  route: Name;
  /** The heading of its settings, and the button that runs it. */
  heading: string;
  action: string;
  settings: Record<Key, Setting>;
  idle: { icon: LucideIcon; title: string; text: string };
  request(process: LabProcess, settings: Record<Key, number>): InputOf<Name>;
  show(output: OutputOf<Name>, process: LabProcess): ReactNode;
}

export const SEED: Setting = { label: 'Seed', initial: 1, min: 0 };

/** One experiment: the process on the left, and the settings above the last result on the right. */
export function Bench<Name extends RouteName, Key extends string>({
  experiment,
  process,
  fields,
}: { experiment: Experiment<Name, Key> } & ProcessChoice): ReactNode {
  const { route, heading, action, settings, idle } = experiment;
  const [job, start] = useJob(route, route);
  const [changes, setChanges] = useRemembered<Partial<Record<Key, number>> | null>(`${route}:settings`, null);
  // The result stays while the fields move on, so it keeps the process that it was drawn from.
  const [used, setUsed] = useRemembered<LabProcess | null>(`${route}:process`, null);
  const keys = Object.keys(settings) as Key[];
  const values = { ...Object.fromEntries(keys.map((key) => [key, settings[key].initial])), ...changes } as Record<
    Key,
    number
  >;

  function run(): void {
    if (!process) return;
    setUsed(process);
    void start(`Simulating ${process.title}`, experiment.request(process, values));
  }

  return (
    <Form className="split" aria-label={heading} onSubmit={run}>
      <Card title="Process">{fields}</Card>
      <div className="stack">
        <Card title={heading}>
          <div className="form-row lab-settings">
            {keys.map((key) => {
              const { initial: _, ...field } = settings[key];
              const change = (value?: number): void => setChanges({ ...changes, [key]: value } as typeof changes);
              return <NumberField key={key} required step={1} {...field} value={values[key]} onChange={change} />;
            })}
            <Button type="submit" variant="primary" icon={Play} disabled={!process} busy={job?.state === 'running'}>
              {action}
            </Button>
          </div>
        </Card>
        <JobResult
          job={job}
          idle={
            <EmptyState icon={idle.icon} title={idle.title}>
              {idle.text}
            </EmptyState>
          }
        >
          {(output) => used && experiment.show(output, used)}
        </JobResult>
      </div>
    </Form>
  );
}
