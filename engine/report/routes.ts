import * as z from 'zod';
import { EXPORT_FORMATS, FORMATS_WITH_FIGURES } from '../../export/formats.ts';
import { DETAILS } from '../../present/detail.ts';
import { PRESET_NAMES } from '../../present/presets.ts';
import type { Report } from '../../present/report.ts';
import { analysisSourceSchema } from '../model/schemas.ts';
import type { Handlers } from '../runtime/handler.ts';
import { criterionSchema, eitherBy, errorKindSchema } from '../runtime/schemas.ts';
import type { ReportApi, ReportRequest } from './api.ts';
import { buildReport } from './build.ts';
import { PARTS } from './parts.ts';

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
