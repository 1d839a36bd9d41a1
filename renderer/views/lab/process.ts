import type { ReactNode } from 'react';
import type { Anchors, SpecInput } from '../../../core/types.ts';
import type { ProcessSource } from '../../../engine/hedge/api.ts';
import type { Unit } from '../../../importer/types.ts';

/** The process that the Lab's experiments draw from. */
export interface LabProcess {
  title: string;
  /** Gives the model its colour. */
  label: string;
  unit: Unit;
  source: ProcessSource;
  /** The same process with every parameter fixed. */
  known: { spec: SpecInput; anchors?: Anchors };
}

/** Some fields that choose a process, and what they come to: undefined while they are incomplete. */
export interface ProcessChoice {
  process: LabProcess | undefined;
  fields: ReactNode;
}
