import './equations.css';
import { ChevronDown, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { NamedEquation, TypedEquation } from '../../../core/types.ts';
import type { EquationPreview, FieldMistake } from '../../../engine/equations/api.ts';
import type { Study } from '../../../engine/study/types.ts';
import {
  Button,
  Card,
  call,
  change,
  classes,
  ErrorState,
  explain,
  failureOf,
  href,
  Menu,
  MenuItem,
  Notice,
  navigateFromHere,
  offerUndo,
  refresh,
  TextField,
  toast,
  useDebounced,
  useEngine,
  useRemembered,
} from '../../kit/index.ts';
import { EquationBehaviour, TypesetEquation } from './EquationPreview.tsx';
import { FormulaField } from './FormulaField.tsx';
import { Notation } from './Notation.tsx';
import { RunMenu } from './RunMenu.tsx';

const NEW_EQUATION: NamedEquation = { name: '', equation: 'h = omega + alpha * e^2 + beta * h' };

export const equationHref = (name?: string): string => href('studies/equation', { name });

/** The last preview stays while the text has a mistake. `mistake` is of the text as it now stands. */
function usePreview(typed: TypedEquation): { preview?: EquationPreview; mistake?: FieldMistake; error: unknown } {
  const asked = useDebounced(typed);
  const { data, error, isPlaceholderData } = useEngine('equations.preview', asked, { keepPrevious: true });
  const [preview, setPreview] = useState<EquationPreview>();
  if (data && !('mistake' in data) && data !== preview) setPreview(data);
  const isCurrent = asked.equation === typed.equation && asked.constraints === typed.constraints && !isPlaceholderData;
  return { preview, error, mistake: isCurrent && data && 'mistake' in data ? data.mistake : undefined };
}

function StartFromMenu({ onChoose }: { onChoose(typed: TypedEquation): void }): ReactNode {
  const models = useEngine('equations.startingPoints', null).data ?? [];
  const trigger = (
    <Button small>
      Start from a model
      <ChevronDown aria-hidden />
    </Button>
  );
  return (
    <Menu trigger={trigger}>
      {models.map(({ model, title, equation, constraints }) => (
        <MenuItem key={model} hint={model} onSelect={() => onChoose({ equation, constraints, start: undefined })}>
          {title}
        </MenuItem>
      ))}
    </Menu>
  );
}

async function deleteEquation(equation: NamedEquation): Promise<void> {
  const { name } = equation;
  const goOn = navigateFromHere();
  if ((await change('equations.delete', { name }, 'Could not delete the equation')) === undefined) return;
  goOn(href('studies'));
  offerUndo(`Deleted ${name}`, () => change('equations.save', { equation }, 'Could not restore the equation'));
}

/** `stored` is absent for a new equation. Under another name, a stored one is saved as a copy. */
export function EquationEditor({ stored, saved }: { stored?: NamedEquation; saved: NamedEquation[] }): ReactNode {
  const [draft, setDraft] = useRemembered<NamedEquation | null>(`equation-draft:${stored?.name ?? ''}`, null);
  const [problem, setProblem] = useState<string>();
  const own = draft ?? stored ?? NEW_EQUATION;
  const { equation, constraints, start = {} } = own;
  const name = own.name.trim();
  const { preview, mistake, error } = usePreview({ equation, constraints, start });

  function set(changes: Partial<NamedEquation>): void {
    setDraft({ ...own, ...changes });
    setProblem(undefined);
  }

  function startFrom(typed: TypedEquation): void {
    set(typed);
    if (equation !== NEW_EQUATION.equation) offerUndo('Replaced the equation', async () => setDraft(own));
  }

  function nameFault(): string | undefined {
    if (!name) return 'Give the equation a name. It stands for the model in rankings and reports.';
    const taken = saved.some((other) => other !== stored && other.name.toLowerCase() === name.toLowerCase());
    return taken ? `There is already an equation called “${name}”. Choose another name.` : undefined;
  }

  async function save(): Promise<NamedEquation | undefined> {
    const fault = nameFault();
    setProblem(fault);
    if (fault) return undefined;
    const goOn = navigateFromHere();
    try {
      // The draft may still hold the start of a parameter that has since been deleted.
      const read = await call('equations.preview', { equation, constraints });
      const kept = 'mistake' in read ? [] : read.parameters.filter((each) => Object.hasOwn(start, each.name));
      const named = {
        name,
        equation,
        constraints,
        start: Object.fromEntries(kept.map((each) => [each.name, start[each.name]])),
      };
      await call('equations.save', { equation: named });
      await refresh();
      setDraft(null);
      goOn(equationHref(name));
      return named;
    } catch (failure) {
      setProblem(explain(failureOf(failure)));
      return undefined;
    }
  }

  async function besideStandard(): Promise<Study | undefined> {
    const named = await save();
    if (!named) return undefined;
    const study = await call('study.find', { name: 'standard' });
    return call('study.vary', { study, change: { addModels: [name], equations: [named] } });
  }

  const isSaved = stored !== undefined && !draft;
  return (
    <div className="stack">
      <div className="row">
        <h2 className="study-title grow truncate">{stored?.name ?? 'New equation'}</h2>
        {draft && (
          <Button variant="quiet" onClick={() => setDraft(null)}>
            Discard changes
          </Button>
        )}
        {stored && (
          <Button icon={Trash2} onClick={() => deleteEquation(stored)}>
            Delete
          </Button>
        )}
        <Button disabled={isSaved} onClick={async () => (await save()) && toast({ title: `Saved ${name}` })}>
          {stored && name !== stored.name ? 'Save as a copy' : 'Save'}
        </Button>
        <RunMenu label={isSaved ? 'Rank with standard on' : 'Save and rank on'} prepare={besideStandard} />
      </div>
      {problem && <Notice tone="bad">{problem}</Notice>}
      <Card>
        <div className="stack tight">
          <div className="equation-naming">
            <TextField label="Name" placeholder="downside" value={own.name} onChange={(text) => set({ name: text })} />
            <StartFromMenu onChoose={startFrom} />
          </div>
          <FormulaField
            label="Variance equation"
            placeholder={NEW_EQUATION.equation}
            value={equation}
            onChange={(text) => set({ equation: text })}
            mistake={mistake?.field === 'equation' ? mistake : undefined}
          />
          <div className={classes(mistake?.field === 'equation' && 'outdated')}>
            <TypesetEquation lines={preview?.lines ?? []} />
          </div>
          <FormulaField
            label="Constraints"
            placeholder="Optional, such as alpha >= 0, alpha + beta < 1"
            value={constraints ?? ''}
            onChange={(text) => set({ constraints: text || undefined })}
            mistake={mistake?.field === 'constraints' ? mistake : undefined}
          />
          <Notation />
        </div>
      </Card>
      {error !== null && <ErrorState error={error} />}
      {preview && (
        <div className={classes((mistake || error !== null) && 'outdated')}>
          <EquationBehaviour preview={preview} start={start} onStart={(values) => set({ start: values })} />
        </div>
      )}
    </div>
  );
}
