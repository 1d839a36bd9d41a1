import { Fragment, type ReactNode } from 'react';

const ENTRIES = [
  ['h =   sqrt(h) =   log(h) =', 'The left side'],
  ['e  z  h', 'The previous period’s innovation, standardised innovation and conditional variance'],
  ['e(-2)  h(-2)', 'The period before that'],
  ['x  y  v', 'The previous regressor and return, and the sample variance'],
  ['[e < 0]', '1 where it holds, and otherwise 0'],
  ['abs sqrt exp log min max sign logistic', 'The functions. Any other name is a parameter'],
  ['q = …;  h = q(0) + …', 'Further states come first. q is the previous value, and q(0) the one just computed'],
];

export function Notation(): ReactNode {
  return (
    <details className="notation">
      <summary>Notation</summary>
      <dl>
        {ENTRIES.map(([typed, meaning]) => (
          <Fragment key={typed}>
            <dt>{typed}</dt>
            <dd>{meaning}</dd>
          </Fragment>
        ))}
      </dl>
    </details>
  );
}
