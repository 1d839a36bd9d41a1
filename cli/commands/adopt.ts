import type { Command } from 'commander';
import { InputError } from '../../core/errors.ts';
import type { AdoptionRequest } from '../../engine/routine/api.ts';
import { addModelOptions, type ModelFlags, specOf } from '../options/models.ts';
import { chosenSeries, storedSampleOf } from '../options/portfolio.ts';
import { addSampleOptions, type SampleFlags } from '../options/sample.ts';
import { settingsIn } from '../options/settings.ts';
import { addPortfolioOption, onRun } from '../session.ts';
import { outlookText, statusDocument } from '../text/status.ts';

type Flags = SampleFlags & ModelFlags & { db?: string; note?: string; clear?: boolean };

/** --model names one candidate. Without it, the flags vary the study, as a remedy's do. */
function choiceOf(flags: Flags): Pick<AdoptionRequest, 'spec' | 'change'> {
  const { models, dist: dists, mean: means, region, lags } = flags;
  if (!flags.model) return { change: { models, dists, means, ...settingsIn(flags), region, lags } };
  if (models) throw new InputError('Give --model to adopt one model, or --models to adopt the best of several.');
  return { spec: specOf(flags), change: { region, lags } };
}

export function define(command: Command): void {
  addPortfolioOption(command.argument('<series>', 'a series of the portfolio'))
    .option('--note <text>', 'why it was chosen')
    .option('--clear', 'go back to the best of the main study')
    .addHelpText('after', '\nWithout --model, it adopts the best of the study in use, as the other flags vary it.');
  addSampleOptions(addModelOptions(command, 'many'), 'a series of the portfolio');
  onRun<Flags>(command, async (session, flags, [name]) => {
    const { db, study, note, clear } = flags;
    if (clear && Object.keys(flags).some((flag) => !['db', 'json', 'workers', 'clear'].includes(flag))) {
      throw new InputError('--clear takes no model, sample or note.');
    }
    const [{ id }] = await chosenSeries(session, { db, series: [name] });
    const { spec, change } = choiceOf(flags);
    const sample = await storedSampleOf(session, flags);
    const row = clear
      ? await session.call('routine.clearAdoption', { id })
      : await session.call('routine.adopt', { id, study, spec, change: { ...change, sample }, note });
    await session.print(statusDocument([row])[0], () => outlookText(session, id));
  });
}
