import { FileUp } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import type { SeriesSummary } from '../../../engine/portfolio/api.ts';
import type { Holding } from '../../../engine/risk/api.ts';
import { useGroups } from '../../kit/controls/scope.tsx';
import { Button, call, Dialog, explain, failureOf, Notice, refresh } from '../../kit/index.ts';

const MOST_GROUPS = 6;

const textOf = (holdings: Holding[]): string => holdings.map(({ name, weight }) => `${name} = ${weight}`).join('\n');

export function HoldingsDialog({
  series,
  holdings,
  onClose,
}: {
  series: SeriesSummary[];
  holdings: Holding[];
  onClose(): void;
}): ReactNode {
  const [text, setText] = useState(textOf(holdings));
  const [problem, setProblem] = useState<string>();
  const fileInput = useRef<HTMLInputElement>(null);
  const groups = useGroups(series);
  const names = series.map(({ name }) => name);

  async function readFile(input: HTMLInputElement): Promise<void> {
    const [file] = input.files ?? [];
    if (!file) return;
    try {
      const content = { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
      setText(textOf(await call('risk.readHoldings', { content, names })));
      setProblem(undefined);
    } catch (error) {
      setProblem(`${file.name}: ${explain(failureOf(error))}`);
    }
    // Otherwise choosing the same file again would go unnoticed.
    input.value = '';
  }

  async function save(): Promise<void> {
    setProblem(undefined);
    const read = text.trim() === '' ? [] : await call('risk.readHoldings', { content: text, names });
    await call('risk.save', { holdings: read });
    void refresh();
  }

  return (
    <Dialog title="Holdings" submitLabel="Save" onSubmit={save} onClose={onClose}>
      <label className="field">
        <span className="field-label">A series and its weight or amount on each line</span>
        <textarea
          className="input risk-holdings"
          rows={11}
          wrap="off"
          spellCheck={false}
          placeholder={`${names[0]} = 0.6\n${names[1]} = 0.4`}
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
      </label>
      <p className="field-hint">
        Type them, or paste two columns. A short position is negative. Give 0 to a series that you may hedge with. Names
        alone get equal weights.
      </p>
      <div className="row">
        <Button small icon={FileUp} onClick={() => fileInput.current?.click()}>
          Read a file
        </Button>
        {groups.slice(0, MOST_GROUPS).map((group) => (
          <Button small key={group.value} onClick={() => setText(group.series.map(({ name }) => name).join('\n'))}>
            {group.label}
          </Button>
        ))}
      </div>
      <input
        ref={fileInput}
        type="file"
        hidden
        aria-label="File of holdings"
        onChange={({ target }) => readFile(target)}
      />
      {problem && <Notice tone="bad">{problem}</Notice>}
    </Dialog>
  );
}
