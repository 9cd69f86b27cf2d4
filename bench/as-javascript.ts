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

/**
 * A script is JavaScript as it stands, so the machine's peer is the same text: a function that is called for each second,
 * with the variables in an object. It works in doubles, rounds nothing, and records only the result.
 */
export function asJavaScript(app, watch, seconds) {
  const { inputs, initial, code } = partsOf(app);
  const names = Object.keys(initial);
  const second = `(state, ${inputs.map(({ name }) => name)}) => {
    let { ${names} } = state;
    ${code}
    ${names.map((name) => `state.${name} = ${name};`).join('')}
    return RESULT;
  }`;
  const start = `const state = { ${names.map((name) => `${name}: ${initial[name]}`)} };`;
  const body = `results[t] = second(state, ${inputs.map(({ read }) => read)});`;
  return loopOf(inputs, watch, seconds, `const second = ${second};`, start, body);
}

/** The same text inside one loop. V8 then folds the script's settings into constants, and drops what sets only labels. */
export function asOneLoop(app, watch, seconds) {
  const { inputs, initial, code } = partsOf(app);
  const start = `let ${Object.entries(initial).map(([name, value]) => `${name} = ${value}`)};`;
  const body = `const ${inputs.map(({ name, read }) => `${name} = ${read}`)}; ${code} results[t] = RESULT;`;
  return loopOf(inputs, watch, seconds, '', start, body);
}

function partsOf({ script, ownVariables, compiled }) {
  const own = [...ownVariables].map(([name, { initial }]) => [name, initial ?? NaN]);
  return {
    inputs: compiled.program.slots
      .filter(({ role }) => role === 'input')
      .map(({ name, factor }, index) => ({ name, read: `column${index}[t] * ${factor}` })),
    initial: { ...Object.fromEntries(own), RESULT: NaN, prefix: '""', postfix: '""' },
    code: script.statements.map((statement) => textOf(script.text, statement)).join('\n'),
  };
}

function loopOf(inputs, watch, seconds, shared, start, body) {
  const run = new Function(
    'Suunto',
    `${shared}
     return (results, ${inputs.map((_, index) => `column${index}`)}) => {
       ${start}
       for (let t = 0; t < results.length; t++) { ${body} }
       return results;
     };`,
  )(Suunto);
  const columns = inputs.map(({ name }) => watch.input(name));
  return () => run(new Float32Array(seconds), ...columns);
}
