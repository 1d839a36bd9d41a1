import { renderToString } from 'katex';

export function mathml(latex: string): string {
  return renderToString(latex, { output: 'mathml', throwOnError: false, strict: 'ignore' });
}
