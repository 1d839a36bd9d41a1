import type { Command } from 'commander';
import { InputError } from '../../core/errors.ts';
import type { AdoptionRequest } from '../../engine/routine/api.ts';
import { savedEquations, typedEquations } from '../options/equations.ts';
import { addModelOptions, type ModelFlags, specOf } from '../options/models.ts';
import { chosenSeries, storedSampleOf } from '../options/portfolio.ts';
import { addSampleOptions, type SampleFlags } from '../options/sample.ts';
import { settingsIn } from '../options/settings.ts';
import { addPortfolioOption, onRun, type Session } from '../session.ts';
import { outlookText, statusDocument } from '../text/status.ts';

type Flags = SampleFlags & ModelFlags & { db?: string; note?: string; clear?: boolean };

/** --model or --equation names one candidate. Without them, the flags vary the study, as a remedy's do. */
async function choiceOf(session: Session, flags: Flags): Promise<Pick<AdoptionRequest, 'spec' | 'change'>> {
  const { models, dist: dists, mean: means, region, lags } = flags;
  if (!flags.model && typedEquations(flags).length === 0) {
    const equations = await savedEquations(session, models ?? []);
    return { change: { models, equations, dists, means, ...settingsIn(flags), region, lags } };
  }
  if (models) throw new InputError('Give --model to adopt one model, or --models to adopt the best of several.');
  return { spec: await specOf(session, flags), change: { region, lags } };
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
    const { spec, change } = await choiceOf(session, flags);
    const sample = await storedSampleOf(session, flags);
    const row = clear
      ? await session.call('routine.clearAdoption', { id })
      : await session.call('routine.adopt', { id, study, spec, change: { ...change, sample }, note });
    await session.print(statusDocument([row])[0], () => outlookText(session, id));
  });
}
