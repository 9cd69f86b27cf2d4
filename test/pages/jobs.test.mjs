import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/project.mjs';
import { commandLine, ownerOfPage } from './owner.mjs';

const MOST_ACTIONS = 12;
const TWO_PHASES = join(
  process.env.APPZONE_SAMPLES ?? join(root, '..', 'shared', 'data'),
  'binaries',
  'v8-two-phases.bin',
);

describe("pages: an owner's jobs", () => {
  const owner = ownerOfPage();

  /** Gives the seconds of a run of the binary that the changed catalogue has at its end. */
  async function runOfSaved(...flags) {
    const { binary } = JSON.parse(await owner.save('Save the changed file')).at(-1);
    assert.ok(owner.actions <= MOST_ACTIONS, `${owner.actions} actions`);
    const [heading, ...rows] = commandLine(['run', '-', '--csv', ...flags], Buffer.from(binary))
      .trim()
      .split('\n');
    return rows.map((row) =>
      Object.fromEntries(row.split(',').map((cell, index) => [heading.split(',')[index], cell])),
    );
  }
  async function addAndRun(...flags) {
    await owner.click('Add to SuuntoLink');
    await owner.give('Choose index.json…', 'index.json', '[]');
    await owner.click('Add');
    return runOfSaved(...flags);
  }
  const beepsOf = (rows) => rows.flatMap(({ beep }, t) => (beep === '1' || beep === 'true' ? t : []));

  it("a half marathon's finishing time", async () => {
    await owner.choose('My watch', 'Ambit3 Peak');
    await owner.click('+ Design an app');
    await owner.type('#detail-name', 'Half marathon');
    await owner.type('#number', '21.1\n');
    await owner.click('Divided by');
    await owner.click('Average speed km/h');
    await owner.see('#formula-note', 'This is a time, so it is shown as one.');
    await owner.see('#fit', 'Fits your Ambit3 Peak');
    await owner.see('#my-apps', 'Half marathon not added');
    await owner.lookAt('designer');
    assert.equal((await addAndRun('--set', 'SUUNTO_SPEED=12'))[600].text, "1:45'30");
    await owner.see('#my-apps', 'Half marathon added');
    await owner.lookAt('adding');
  });

  it('feet climbed per hour', async () => {
    await owner.choose('My units', 'Miles and feet');
    await owner.click('+ Design an app');
    await owner.click('Altitude');
    await owner.click('Climb ft');
    await owner.click('Divided by');
    await owner.click('Time');
    await owner.click('Time s');
    await owner.see('#formula-note', 'feet per hour');
    const { result, postfix } = (await addAndRun())[3600];
    const metres = commandLine(['run', '-', '--csv'], 'RESULT = SUUNTO_ASCENT;').trim().split(',').at(-1);
    assert.ok(metres > 100 && Math.abs((result * 0.3048) / metres - 1) < 0.01, `${result} feet for ${metres} m`);
    assert.equal(postfix, 'ft/h');
  });

  it('a beep above 165 bpm', async () => {
    await owner.click('+ Design an app');
    await owner.click('+ Add an alert');
    await owner.type('[aria-label=Limit]', '165');
    await owner.type('#detail-name', 'Dénivelé');
    await owner.lookAt('alert');
    const rows = await addAndRun('--scenario', 'intervals');
    const beeps = beepsOf(rows);
    assert.equal(
      beeps[0],
      rows.findIndex(({ result }) => result > 165),
    );
    assert.ok(beeps.every((t, index) => rows[t].result > 165 && t - (beeps[index - 1] ?? -30) >= 30));
  });

  it('a session typed as a sentence', async () => {
    await owner.click('+ Interval session');
    await owner.type('#session', '10 min warm up, 6 x 400m at 4:00/km with 90 s rest, 10 min cool down');
    await owner.see('#steps', /cool/);
    await owner.see('#step', 'Step 1 of 14');
    await owner.lookAt('plan');
    const beeps = beepsOf(await addAndRun('--set', 'SUUNTO_SPEED=15'));
    assert.deepEqual([beeps.length, ...beeps.slice(0, 3)], [14, 600, 696, 786]);
  });

  it('a missing figure and the alerts of a session are given in place', async () => {
    await owner.click('+ Interval session');
    await owner.type('#session', '- 10m 90% FTP');
    await owner.type('#remarks input', '200\n');
    await owner.see('#steps', /1[78]\d.*W/);
    await owner.page.getByLabel('Beep when I am off target').check();
    await owner.click('Code');
    await owner.see('.cm-line', 'Alert every 20s');
  });

  it('a longer interval in a ready app', async function () {
    if (!existsSync(TWO_PHASES)) this.skip();
    const entry = { ruleId: 7, name: 'Two phases', userCount: 9, binary: [...readFileSync(TWO_PHASES)] };
    await owner.click('Browse ready apps');
    await owner.click('Choose the Catalogue…');
    await owner.give('Choose index.json…', 'index.json', JSON.stringify([entry]));
    await owner.click(/^Two phases/);
    await owner.type('.numbers input', '480');
    await owner.seeOnWatch('Fast 360 s');
    await owner.lookAt('library');
    await owner.click('Add as a New App');
    await owner.click('Add');
    assert.deepEqual(beepsOf(await runOfSaved()), [960]);
  });
});
