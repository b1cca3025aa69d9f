import ts from 'typescript';
import { spellings } from '../names.js';

type Rename = (text: string) => string;

const FENCED_CODE = /^([ \t]*```(tsx?|jsx?)\b.*\r?\n)([\s\S]*?)(?=^[ \t]*```)/gm;

/** A property keeps the hyphen, so that it still matches the same key in JSON or a string. */
function respell(node: ts.Identifier, name: string): { from: number; text: string } {
  const { parent } = node;
  const from = node.getStart();
  const [key, variable] = [`'${name}'`, spellings(name).camel];
  if (ts.isPropertyAccessExpression(parent) && parent.name === node) {
    return { from: parent.expression.end, text: `${parent.questionDotToken ? '?.' : ''}[${key}]` };
  }
  const isBinding = ts.isBindingElement(parent) && ts.isObjectBindingPattern(parent.parent);
  if (isBinding && parent.propertyName === node) return { from, text: key };
  const isShorthand = isBinding
    ? parent.name === node && !parent.propertyName && !parent.dotDotDotToken
    : ts.isShorthandPropertyAssignment(parent);
  if (isShorthand) return { from, text: `${key}: ${variable}` };
  const isMember =
    ts.isObjectLiteralElement(parent) || ts.isTypeElement(parent) || ts.isClassElement(parent);
  return { from, text: isMember && parent.name === node ? key : variable };
}

function renameCode(path: string, code: string, rename: Rename): string {
  let result = '';
  let done = 0;
  const visit = (node: ts.Node): void => {
    if (ts.isIdentifier(node) && rename(node.text).includes('-') && !node.text.includes('-')) {
      const { from, text } = respell(node, rename(node.text));
      result += rename(code.slice(done, from)) + text;
      done = node.end;
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(path, code, ts.ScriptTarget.Latest, true));
  return result + rename(code.slice(done));
}

/** Renames a file's text. In code, where a hyphen would break an identifier, it writes a valid one. */
export function renameContent(path: string, text: string, rename: Rename): string {
  const plain = rename(text);
  if (plain === text) return text;
  if (/\.[cm]?[jt]sx?$/.test(path)) return renameCode(path, text, rename);
  if (!path.endsWith('.md')) return plain;

  let result = '';
  let done = 0;
  for (const { 1: fence = '', 2: language, 3: code = '', index } of text.matchAll(FENCED_CODE)) {
    const start = index + fence.length;
    result +=
      rename(text.slice(done, start)) + renameCode(`example.${language ?? 'ts'}`, code, rename);
    done = start + code.length;
  }
  return result + rename(text.slice(done));
}
