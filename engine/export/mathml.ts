import { renderToString } from 'katex';

/** Browsers and text runs drop the bold of an indicator's 1, which would then read as a digit of its coefficient. */
export function mathml(latex: string): string {
  return renderToString(latex.replaceAll('\\mathbf{1}', '{I}'), {
    output: 'mathml',
    throwOnError: false,
    strict: 'ignore',
  });
}
