import { argv, stdout } from 'node:process';
import { createFitter } from '../../core/estimation/fit.ts';
import { caseSample } from './fit-cases.ts';

// A program: fits a JSON list of specifications to a case, with nothing built or remembered yet, as on a new worker.
const fitter = createFitter(caseSample(argv[2]), 0);
stdout.write(JSON.stringify(JSON.parse(argv[3]).map((spec) => fitter.fit(spec))));
