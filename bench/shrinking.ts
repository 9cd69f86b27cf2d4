// Bundled and run by run.mjs.
import { checkText } from '../server/src/app/app';
import { scriptAround, writeApp } from '../server/src/plans/write-app';
import { parse } from '../server/src/syntax/parser';
import { appsIn, FULL_APP, PLANS, SAMPLE_APPS, writtenScript } from './documents.mjs';
import { printTable, race } from './measure.mjs';

const SETS = {
  'The sample apps': SAMPLE_APPS.map(([, text]) => text),
  'The examples': appsIn('examples').map(([, text]) => text),
  'Interval plans': PLANS.map((plan) => writeApp(parse(scriptAround(plan, 'Plan'))).text),
  'A ladder that fills a watch': [writtenScript(15 * 1024)],
  'The full app': [FULL_APP],
};

const rows = [];
for (const [name, texts] of Object.entries(SETS).filter(([, set]) => set.length > 0)) {
  const total = (shrink) => texts.reduce((sum, text) => sum + checkText(text, { shrink }).compiled.size.build.bytes, 0);
  const plain = total('later');
  const shrunk = total(true);
  const [time] = await race([() => total(true)], 3);
  rows.push([name, ...[texts.length, plain, shrunk].map(String), 100 * (1 - shrunk / plain), time / texts.length]);
}
printTable(['Apps', 'Number', 'Bytes', 'Shrunk', 'Saved, %', 'ms for each'], rows);
