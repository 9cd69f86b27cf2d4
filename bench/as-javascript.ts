import { textOf } from '../server/src/text/span';

const Suunto = {
  mod: (x, y) => x % y,
  round: Math.round,
  floor: Math.floor,
  abs: Math.abs,
  sqrt: Math.sqrt,
  alarmBeep() {},
  light() {},
};

/** A script is JavaScript as it stands, so the machine's peer is the same text. It works in doubles, and rounds nothing. */
export function asJavaScript({ script, ownVariables, compiled }, watch, seconds) {
  const inputs = compiled.program.slots.filter(({ role }) => role === 'input');
  const names = [...ownVariables.keys(), 'RESULT', 'prefix', 'postfix'];
  const run = new Function(
    'Suunto',
    'columns',
    'results',
    `let ${names.map((name) => `${name} = ${ownVariables.get(name)?.initial ?? (name.endsWith('fix') ? '""' : NaN)}`)};
     const [${inputs.map((_, index) => `column${index}`)}] = columns;
     for (let t = 0; t < results.length; t++) {
       const ${inputs.map(({ name, factor }, index) => `${name} = column${index}[t] * ${factor}`)};
       ${script.statements.map((statement) => textOf(script.text, statement)).join('\n')}
       results[t] = RESULT;
     }
     return results;`,
  );
  const columns = inputs.map(({ name }) => watch.input(name));
  return () => run(Suunto, columns, new Float32Array(seconds));
}
