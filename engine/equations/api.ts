import type { StartingPoint } from '../../core/equations/templates.ts';
import type { Mistake } from '../../core/expression/parser.ts';
import type { EquationLine } from '../../core/spec/equation.ts';
import type { NamedEquation, TypedEquation } from '../../core/types.ts';
import type { Figure } from '../../present/report.ts';
import type { Route } from '../runtime/protocol.ts';

export interface FieldMistake extends Mistake {
  field: 'equation' | 'constraints';
}

/** A typed equation as it was understood, and what it does at usual values of its parameters. */
export interface EquationPreview {
  lines: EquationLine[];
  /** `usual` is the value that the curve takes where no start is given. */
  parameters: { name: string; latex: string; usual: number }[];
  newsImpact: Figure;
  /** What follows from the equation's form, in sentences. */
  remarks: string[];
  /** The curve's values give no positive variance somewhere, or the like. */
  warning?: string;
}

export interface EquationsApi {
  /** Those saved in the portfolio. It creates no portfolio. */
  'equations.list': Route<null, NamedEquation[]>;
  /** Replaces one of the same name, in the saved studies too. Stored fits keep their own. */
  'equations.save': Route<{ equation: NamedEquation }, { replaced: boolean }>;
  /** Saved studies and stored fits keep their copies. */
  'equations.delete': Route<{ name: string }, null>;
  'equations.startingPoints': Route<null, StartingPoint[]>;
  /** A mistake is an answer here, since half-typed text is usual. Starts of parameters that it lacks are passed over. */
  'equations.preview': Route<TypedEquation, EquationPreview | { mistake: FieldMistake }>;
}
