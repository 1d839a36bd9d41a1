import { Option } from 'commander';
import { SETTINGS, type Setting, type Settings, settingsOf } from '../../core/spec/settings.ts';
import { assignments, commaSeparated, onlyOnce, realNumber, wholeNumber } from './values.ts';

function optionOf({ flag, help, input }: Setting): Option {
  const option = new Option(flag, help);
  switch (input.kind) {
    case 'choice':
      return option.choices(Object.keys(input.choices));
    case 'number':
      return option.argParser(realNumber);
    case 'count':
      return option.argParser(wholeNumber(0));
    case 'text':
      return option.argParser(onlyOnce);
    case 'list':
      return option.argParser(commaSeparated);
    case 'values':
      return option.argParser(assignments);
  }
}

export const settingOptions = (): Option[] => SETTINGS.map(([, setting]) => optionOf(setting));

/** The settings among a command's parsed flags. */
export function settingsIn(flags: object): Settings {
  const given = new Map(Object.entries(flags));
  const entries = SETTINGS.map(([name, setting]) => [name, given.get(optionOf(setting).attributeName())]);
  return settingsOf(Object.fromEntries(entries));
}
