import * as z from 'zod';
import { MAX_LAGS } from '../../core/diagnostics/settings.ts';

export const idSchema = z.int().positive();
export const seedSchema = z.int().nonnegative();
export const lagsSchema = z.int().min(1).max(MAX_LAGS);
export const nameSchema = z.string().trim().min(1, 'must not be empty').max(500);
export const daySchema = z.iso.date('must be a date written YYYY-MM-DD');
export const criterionSchema = z.enum(['bic', 'aic', 'hq', 'loglik']);
export const errorKindSchema = z.enum(['sandwich', 'hessian', 'opg', 'bollerslevWooldridge']);
/** Chooses by key where a union would not say which field is wrong. */
export function eitherBy<With, Without>(
  key: string,
  withKey: z.ZodType<With>,
  without: z.ZodType<Without>,
): z.ZodType<With | Without> {
  return z.unknown().transform((value, context) => {
    const result = (typeof value === 'object' && value !== null && key in value ? withKey : without).safeParse(value, {
      jitless: true,
    });
    if (result.success) return result.data;
    for (const { message, path } of result.error.issues) context.addIssue({ code: 'custom', message, path });
    return z.NEVER;
  });
}
