// Bundled and run by run.mjs.
import { checkText } from '../server/src/app/app';
import { scriptAround, writeApp } from '../server/src/plans/write-app';
import { parse } from '../server/src/syntax/parser';
import { writtenScript } from './documents.mjs';
import { printTable, race } from './measure.mjs';

const listOf = (steps: number): string =>
  Array.from(
    { length: steps / 2 },
    (_, n) => `Set ${n} 3x\n- Fast ${n + 2}00mtr 4:20-4:40/km\n- Rest ${n + 30}s\n`,
  ).join('\n');
const diaryOf = (steps: number): string =>
  Array.from({ length: steps / 2 }, (_, n) => `3 x ${n + 2}00m at 4:30/km with ${n + 30} s rest`).join(',\n');
const script = writtenScript(7 * 1024);

const rows = [];
for (const [form, planOf] of Object.entries({ list: listOf, diary: diaryOf })) {
  const write = (steps: number) => () => writeApp(parse(scriptAround(planOf(steps), 'Plan')));
  const works = [() => checkText(script, { shrink: 'skip' }), write(20), write(200)];
  await race(works, 20);
  const [check, short, long] = await race(works, 41);
  rows.push([form, short, check, short / check, long / short]);
}
printTable(
  ['Reading a plan and writing its app', '20 steps, ms', 'Checking 7 KB, ms', 'Ratio', '200 steps against 20'],
  rows,
);
