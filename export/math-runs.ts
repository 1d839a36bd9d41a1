import { XmlDocument, type XmlElement } from 'xmldoc';
import type { CellText } from '../present/format.ts';
import { mathml } from './mathml.ts';

/** A stretch of text in one style. */
export interface Run {
  text: string;
  bold?: boolean;
  italic?: boolean;
  script?: 'sub' | 'sup';
}

const SPACED = /^[=+−<>≤≥∼×±]$/;
const OPENING = /[([{=+−<>≤≥∼×,]\s*$/;
/** MathML's invisible operators, and the marks for which a text font has a plainer twin. */
const TWINS: Record<string, string> = { '\u2061': '\u2009', '\u2062': '', '∣': '|', '⋅': '·', '∗': '*', ϵ: 'ε' };

function addRuns(node: XmlElement, runs: Run[], script?: Run['script']): void {
  const parts = node.children.filter((child): child is XmlElement => child.type === 'element');
  const say = (text: string, italic = false): void => {
    runs.push({ text, italic, script });
  };
  const enclosed = (inner: XmlElement[]): void => {
    const compound = inner.length > 1 || inner[0].name === 'mrow' || node.name === 'msqrt';
    if (compound) say('(');
    for (const part of inner) addRuns(part, runs, script);
    if (compound) say(')');
  };
  const text = TWINS[node.val] ?? node.val;
  switch (node.name) {
    case 'annotation':
      break;
    case 'mi':
      say(text, text.length === 1 && node.attr.mathvariant !== 'normal');
      break;
    case 'mn':
    case 'mtext':
      say(text.replace('\u2009', ' '));
      break;
    case 'mspace':
      say(Number.parseFloat(node.attr.width) >= 1 ? '    ' : ' ');
      break;
    case 'mo': {
      const binary = !script && SPACED.test(text) && runs.length > 0 && !OPENING.test(runs[runs.length - 1].text);
      say(binary ? ` ${text} ` : text === ',' && !script ? ', ' : text);
      break;
    }
    case 'mfrac':
      enclosed([parts[0]]);
      say('/');
      enclosed([parts[1]]);
      break;
    case 'msqrt':
      say('√');
      enclosed(parts);
      break;
    case 'msub':
    case 'munder':
    case 'msup':
    case 'msubsup':
    case 'munderover':
      addRuns(parts[0], runs, script);
      // Text has one level of scripts, set one after the other.
      if (parts[2]) addRuns(parts[2], runs, 'sup');
      addRuns(parts[1], runs, node.name === 'msup' ? 'sup' : (script ?? 'sub'));
      break;
    default:
      for (const part of parts) addRuns(part, runs, script);
  }
}

/** Mathematics on one line of styled text, for the formats that cannot read LaTeX. */
export function mathRuns(latex: string): Run[] {
  const runs: Run[] = [];
  addRuns(new XmlDocument(mathml(latex)), runs);
  return runs.filter(({ text }) => text);
}

export function cellRuns({ text, stars, latex, best }: CellText): Run[] {
  return (latex ? mathRuns(latex) : [{ text: text + stars }]).map((run) => ({ ...run, bold: best }));
}

export function captionRuns(label: string, title: string): Run[] {
  return [...(label ? [{ text: `${label}. `, bold: true }] : []), { text: title }];
}
