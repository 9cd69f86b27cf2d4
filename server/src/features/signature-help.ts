import type { SignatureHelp } from 'vscode-languageserver-types';
import type { App } from '../app/app';
import { signatureOf } from '../watch/functions';
import { describeParameter } from './documentation';

export function signatureHelp({ calls, script }: App, offset: number): SignatureHelp | undefined {
  // Calls are in source order, so the last one around the cursor is the innermost.
  const call = calls.findLast(({ node: { arguments: list } }) => {
    if (!list || offset <= list.start) return false;
    return list.closed ? offset < list.end : offset <= list.end || script.text.slice(list.end, offset).trim() === '';
  });
  if (!call) return undefined;
  const { callee, node } = call;
  const { commas } = node.arguments!;
  const signatures = callee.forms.map((form) => {
    const label = signatureOf(callee, form);
    let start = label.indexOf('(') + 1;
    const parameters = form.map((parameter) => {
      const place: [number, number] = [start, start + parameter.name.length];
      start = place[1] + ', '.length;
      return { label: place, documentation: describeParameter(parameter) };
    });
    return { label, documentation: callee.summary, parameters };
  });
  const fitting = callee.forms.findIndex((form) => form.length > commas.length);
  return {
    signatures,
    activeSignature: fitting < 0 ? signatures.length - 1 : fitting,
    activeParameter: commas.filter((comma) => comma < offset).length,
  };
}
