import { type ReactNode, useState } from 'react';
import type { Guess, ImportOptions } from '../../../engine/import/api.ts';
import { Button, Card, Form, SelectField, TextField } from '../../kit/index.ts';
import { type Entry, setOptions } from './entries.ts';

const VARIES = 'varies';

function GuessField({ guess, entry }: { guess: Guess; entry: Entry }): ReactNode {
  const { option, title, label, reason, choices } = guess;
  const value = (entry.reading ? entry.options[option] : undefined) ?? guess.value;
  const options = choices.map((choice, index) => ({ value: String(index), label: choice.label }));
  const chosen = choices.findIndex((choice) => choice.value === value);
  return (
    <SelectField
      label={title}
      hint={reason ?? 'Your choice.'}
      value={chosen < 0 ? VARIES : String(chosen)}
      options={chosen < 0 ? [{ value: VARIES, label, disabled: true }, ...options] : options}
      onChange={(index) => setOptions([entry.id], { ...entry.options, [option]: choices[Number(index)].value })}
    />
  );
}

function MissingField({ entry }: { entry: Entry }): ReactNode {
  const known = entry.options.missing?.join('; ') ?? '';
  const [text, setText] = useState(known);

  function apply(): void {
    const missing = text.split(';').flatMap((mark) => mark.trim() || []);
    if (missing.join('; ') !== known) setOptions([entry.id], { ...entry.options, missing });
  }

  return (
    <Form onSubmit={apply}>
      <TextField
        label="Also missing"
        hint="Marks beside the usual ones."
        placeholder="9999; closed"
        value={text}
        onChange={setText}
        onBlur={apply}
      />
    </Form>
  );
}

function isOverridden(options: ImportOptions): boolean {
  return Object.keys(options).length > 0;
}

export function Guesses({ entry, everyId }: { entry: Entry; everyId: number[] }): ReactNode {
  const { id, options, preview } = entry;
  const guesses = preview?.guesses ?? [];
  if (guesses.length === 0 && !isOverridden(options)) return null;
  return (
    <Card title="How the file was read">
      <div className="import-guesses">
        {guesses.map((guess) => (
          <GuessField key={guess.option} guess={guess} entry={entry} />
        ))}
        <MissingField key={options.missing?.join()} entry={entry} />
      </div>
      {isOverridden(options) && (
        <div className="row">
          <Button small onClick={() => setOptions([id], {})}>
            Undo my choices
          </Button>
          {everyId.length > 1 && (
            <Button small onClick={() => setOptions(everyId, options)}>
              Use for every file
            </Button>
          )}
        </div>
      )}
    </Card>
  );
}
