import * as z from 'zod';
import { listSetups, saveSetup } from '../../db/report-setups.ts';
import { writing } from '../../db/sql.ts';
import { EXPORT_FORMATS, FORMATS_WITH_FIGURES } from '../../export/formats.ts';
import { DETAILS } from '../../present/detail.ts';
import { PRESET_NAMES } from '../../present/presets.ts';
import type { Report } from '../../present/report.ts';
import { analysisSourceSchema } from '../model/schemas.ts';
import type { Handlers } from '../runtime/handler.ts';
import { criterionSchema, eitherBy, errorKindSchema, idSchema, nameSchema } from '../runtime/schemas.ts';
import type { ReportApi, ReportRequest, ReportSetup } from './api.ts';
import { buildReport, chosenParts } from './build.ts';
import { PARTS } from './parts.ts';
import { removeSetup, setupNamed } from './setups.ts';

const optionsSchema = z.object({
  preset: z.enum(PRESET_NAMES).optional(),
  top: z.int().min(1).optional(),
  title: z.string().max(500).optional(),
  parts: z.array(z.string()).min(1, 'must name a part').optional(),
  by: criterionSchema.optional(),
  errors: errorKindSchema.optional(),
  detail: z.enum(DETAILS).optional(),
});

const requestSchema: z.ZodType<ReportRequest> = optionsSchema.extend({
  sources: z.array(analysisSourceSchema).min(1, 'must name a series'),
});

const named = z.object({ name: nameSchema });

const setupSchema: z.ZodType<ReportSetup> = optionsSchema.extend({
  name: nameSchema,
  study: z.string().optional(),
  seriesIds: z.array(idSchema).min(1, 'must name a series').optional(),
  tags: z.array(nameSchema).min(1, 'must name a tag').optional(),
});

const blockOutline = z.object({ kind: z.enum(['table', 'figure', 'prose', 'equations']) });
const reportOutline = z.object({
  title: z.string(),
  sections: z.array(z.object({ title: z.string(), blocks: z.array(blockOutline) })).min(1),
});

/** A ready report is the engine's own output coming back, so only its outline is checked. */
const reportSchema = z.custom<Report>((value) => reportOutline.safeParse(value).success, 'is not a report');

export const handlers: Handlers<ReportApi> = {
  'report.parts': {
    input: z.null(),
    run: () => PARTS.map(({ id, title, kind, byDefault }) => ({ id, title, kind, byDefault })),
  },
  'report.setups': { input: z.null(), run: async (_, { portfolio }) => listSetups<ReportSetup>(await portfolio()) },
  'report.setup': { input: named, run: async ({ name }, { portfolio }) => setupNamed(await portfolio(), name) },
  'report.saveSetup': {
    input: setupSchema,
    async run(setup, { portfolio }) {
      // Refuses a part that does not exist.
      chosenParts(setup);
      const db = await portfolio();
      writing(db, () => saveSetup(db, setup));
      return setup;
    },
  },
  'report.deleteSetup': {
    input: named,
    async run({ name }, { portfolio }) {
      const db = await portfolio();
      return writing(db, () => removeSetup(db, name));
    },
  },
  'report.build': { input: requestSchema, run: (request, context) => buildReport(request, context) },
  'report.export': {
    input: z.object({
      content: eitherBy('request', z.object({ request: requestSchema }), z.object({ report: reportSchema })),
      format: z.enum(EXPORT_FORMATS),
    }),
    async run({ content, format }, context) {
      const report =
        'report' in content
          ? content.report
          : await buildReport(content.request, context, !FORMATS_WITH_FIGURES.includes(format));
      return context.pool.run('export', { report, format });
    },
  },
};
