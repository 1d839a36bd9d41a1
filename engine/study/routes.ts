import * as z from 'zod';
import { InputError } from '../../core/errors.ts';
import { specLabel } from '../../core/spec/spec.ts';
import type { Handlers } from '../runtime/handler.ts';
import { seriesSourceSchema } from '../series/schemas.ts';
import type { StudyApi } from './api.ts';
import { BUILT_IN_STUDIES } from './built-in.ts';
import { checkStudy, isAuto, LARGEST_AUTO_MEAN } from './candidates.ts';
import { planStudy, unusedRegressor } from './plan.ts';
import { type Assignment, runAssignments } from './run.ts';
import { studyChangeSchema, studySchema } from './schemas.ts';
import type { Analysis, StudyFit } from './types.ts';
import { varyStudy } from './vary.ts';

/** The routes that store nothing, and so never load the database. */
export const handlers: Handlers<Pick<StudyApi, 'study.find' | 'study.check' | 'study.vary' | 'study.analyse'>> = {
  'study.find': {
    input: z.object({ name: z.string() }),
    async run({ name }, { call }) {
      const isBuiltIn = BUILT_IN_STUDIES.some((study) => study.name === name);
      const studies = [...BUILT_IN_STUDIES, ...(isBuiltIn ? [] : (await call('study.list', null)).saved)];
      const found = studies.find((study) => study.name === name);
      if (found) return found;
      throw new InputError(
        `There is no study "${name}". Choose from ${studies.map((study) => study.name).join(', ')}.`,
      );
    },
  },

  'study.check': {
    input: z.object({ study: studySchema }),
    run({ study }) {
      const hasAuto = study.grids.some(({ means }) => means.some(isAuto));
      const labels = checkStudy(study).map(specLabel);
      const unused = unusedRegressor(study);
      return {
        labels: hasAuto ? labels.map((label) => label.replace(LARGEST_AUTO_MEAN, 'auto')) : labels,
        warnings: unused ? [unused.message] : [],
      };
    },
  },

  'study.vary': {
    // A name that is too long comes back shortened.
    input: z.object({
      study: studySchema.extend({ name: z.string() }),
      change: studyChangeSchema,
      rateName: z.string().optional(),
    }),
    async run({ study, change, rateName }, { resolveSeries }) {
      const rate = change.sample?.excessOver && (await resolveSeries(change.sample.excessOver.rate));
      return varyStudy(study, change, rateName ?? rate?.name);
    },
  },

  'study.analyse': {
    input: z.object({ sources: z.array(seriesSourceSchema), study: studySchema }),
    async run({ sources, study }, context) {
      const rate = study.sample.excessOver && (await context.resolveSeries(study.sample.excessOver.rate));
      const allSeries = await Promise.all(sources.map(context.resolveSeries));
      const analyses: Analysis[] = [];
      const assignments = sources.map((source, index): Assignment => {
        const series = allSeries[index];
        const seriesId = 'id' in source ? source.id : null;
        const begin: Assignment['begin'] = () => {
          const plan = planStudy(series, study, rate);
          const fits: StudyFit[] = [];
          analyses.push({ seriesId, series, sample: plan.sample, study: plan.study, fits, stale: false });
          const keep = (fit: StudyFit): void => {
            fits[plan.candidates.findIndex(({ key }) => key === fit.key)] = fit;
          };
          return { plan, known: [], keep };
        };
        return { seriesId, name: series.name, study, begin };
      });
      const { skipped } = await runAssignments(assignments, context);
      return { analyses, skipped };
    },
  },
};
