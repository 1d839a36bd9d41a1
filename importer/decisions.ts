import { InputError } from '../core/errors.ts';
import type { Note } from '../core/types.ts';
import { fixedChoices, flagOf, OPTIONS } from './options.ts';
import type { Choice, Excerpt, Guess, GuessName, ImportOptions, Question } from './types.ts';

/** Thrown where the file cannot settle something. Its message names the flags that would. */
export class OpenQuestion extends InputError {
  readonly question: Question;

  constructor(option: GuessName, message: string, values?: string[]) {
    const choices = fixedChoices(option).filter(({ value }) => values?.includes(String(value)) ?? true);
    super(`${message} Settle it with ${choices.map(({ value }) => `${flagOf(option)} ${value}`).join(' or ')}.`);
    this.question = { option, message, choices };
  }
}

/** What the user chose, and the record of what was decided while reading one file. */
export class Decisions {
  readonly options: ImportOptions;
  readonly notes: Note[] = [];
  excerpt: Excerpt | null = null;
  readonly #guesses = new Map<GuessName, Guess>();

  constructor(options: ImportOptions) {
    this.options = options;
  }

  /** The first record of an option stands. */
  record(option: GuessName, value: Guess['value'], reason: string, choices: Choice[] = fixedChoices(option)): void {
    if (this.#guesses.has(option)) return;
    this.#guesses.set(option, {
      option,
      title: OPTIONS[option].title,
      value,
      label: choices.find((choice) => choice.value === value)?.label ?? String(value ?? 'Varies'),
      reason: this.options[option] === undefined ? reason : null,
      choices,
    });
  }

  note(code: string, message: string): void {
    if (!this.notes.some((note) => note.message === message)) this.notes.push({ code, message });
  }

  get guesses(): Guess[] {
    return (Object.keys(OPTIONS) as GuessName[]).flatMap((option) => this.#guesses.get(option) ?? []);
  }
}
