/** An order of the series that puts correlated ones side by side: the leaves of an average-linkage tree. */
export function clusterOrder(correlations: number[][]): number[] {
  const likeness = correlations.map((row) => row.slice());
  const members = correlations.map((_, i) => [i]);
  const open = [...correlations.keys()];
  while (open.length > 1) {
    let [kept, joined] = open;
    for (const i of open) {
      for (const j of open) if (i < j && likeness[i][j] > likeness[kept][joined]) [kept, joined] = [i, j];
    }
    const [left, right] = [members[kept], members[joined]];
    for (const k of open) {
      const sum = left.length * likeness[kept][k] + right.length * likeness[joined][k];
      likeness[kept][k] = sum / (left.length + right.length);
      likeness[k][kept] = likeness[kept][k];
    }
    // Either branch may be turned round, so the two most alike of their ends are made to meet.
    const joins = [left, left.toReversed()].flatMap((one) => [right, right.toReversed()].map((other) => [one, other]));
    const seam = ([one, other]: number[][]): number => correlations[one[one.length - 1]][other[0]];
    members[kept] = joins.reduce((best, join) => (seam(join) > seam(best) ? join : best)).flat();
    open.splice(open.indexOf(joined), 1);
  }
  return members[open[0]];
}
