const OCCASIONS = {
  upgrade: 'an upgrade',
  import: 'an import',
  restore: 'a restore',
  repair: 'a repair',
  replacement: 'a new portfolio took its name',
};

/** Such as "2026-03-02 17:45, before an import", in local time. */
export function backupTitle({ takenAt, before }: { takenAt: string; before: keyof typeof OCCASIONS }): string {
  const time = new Date(takenAt);
  return `${time.toLocaleDateString('en-CA')} ${time.toTimeString().slice(0, 5)}, before ${OCCASIONS[before]}`;
}
