import type { ReactNode } from 'react';
import type { Params } from '../../../core/types.ts';
import type { EquationPreview } from '../../../engine/equations/api.ts';
import { Card, Chart, Maths, Notes, Notice, NumberField } from '../../kit/index.ts';

/** Long equations wrap at their operators, so none needs scrolling. */
export function TypesetEquation({ lines }: Pick<EquationPreview, 'lines'>): ReactNode {
  return (
    <section className="typeset" aria-label="The equation as it is read">
      {lines.map(({ label, latex }) => (
        <p key={label}>
          <Maths latex={latex} />
        </p>
      ))}
    </section>
  );
}

/** The curve, beside the values that it is drawn at. */
export function EquationBehaviour({
  preview: { parameters, newsImpact, remarks, warning },
  start,
  onStart,
}: {
  preview: EquationPreview;
  start: Params;
  onStart(start: Params): void;
}): ReactNode {
  function set(name: string, value: number | undefined): void {
    const { [name]: _, ...others } = start;
    onStart(value === undefined ? others : { ...others, [name]: value });
  }

  return (
    <div className="equation-behaviour">
      <Card title={newsImpact.title}>
        <Chart figure={newsImpact} />
        {warning && <Notice tone="warn">{warning}</Notice>}
        <Notes notes={newsImpact.notes} />
      </Card>
      <div className="stack">
        {parameters.length > 0 && (
          <Card title="Starting values">
            <div className="stack tight">
              <div className="equation-parameters">
                {parameters.map(({ name, latex, usual }) => (
                  <div key={name} title={name}>
                    <Maths latex={latex} />
                    <NumberField
                      label={`Start of ${name}`}
                      hideLabel
                      placeholder={String(usual)}
                      value={start[name]}
                      onChange={(value) => set(name, value)}
                    />
                  </div>
                ))}
              </div>
              <p className="field-hint">
                Optional. A value moves the curve, and gives the search one more start, in the units of your returns.
              </p>
            </div>
          </Card>
        )}
        <Card title="What follows from it">
          <ul className="equation-remarks">
            {remarks.map((remark) => (
              <li key={remark}>{remark}</li>
            ))}
          </ul>
        </Card>
      </div>
    </div>
  );
}
