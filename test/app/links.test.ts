import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { linkTo, scriptOfLink } from '../../server/src/app/links';
import { root } from '../support/scripts';
import { shell } from '../support/shell';

const SCRIPT = '/* @name Dénivelé 😀 */\r\nRESULT = SUUNTO_LAP_ASCENT;\r\n';
const packed = (bytes) => `app=1.${deflateRawSync(bytes).toString('base64url')}`;

it("is raw deflate in base64url, both ways, as Node's zlib has it", () => {
  expect(inflateRawSync(Buffer.from(linkTo(SCRIPT).slice('app=1.'.length), 'base64url')).toString()).toBe(SCRIPT);
  expect(scriptOfLink(`https://example.org/a?app=2#${packed(SCRIPT)}`)).toBe(SCRIPT);
});

it('opens a link of version 1 as it was given out', () => {
  const link = 'app=1.09dScMhLzE1VcDm8Mi-zLDXn8EouBQUFh4L84pK0zAqFXAUtfa4g1-BQnxAFW4Xg0FC_EP94x2BnV78Qay4A';
  expect(scriptOfLink(link)).toBe('/* @name Dénivelé\n   @postfix m */\nRESULT = SUUNTO_ASCENT;\n');
});

it('opens a link that a mail program has broken into lines, or put in brackets', () => {
  expect(scriptOfLink(`<${linkTo(SCRIPT, 'https://example.org/').replace(/.{20}/g, '$&\r\n')}>.`)).toBe(SCRIPT);
});

it('refuses a link that is cut anywhere', () => {
  for (const script of [SCRIPT, readFileSync(join(root, 'examples', 'cooper-test.app'), 'utf8')]) {
    const link = linkTo(script);
    for (let length = 'app=1.'.length; length < link.length - 1; length++)
      expect(() => scriptOfLink(link.slice(0, length)), String(length)).toThrow('cut short');
  }
});

it.each([
  [packed(Buffer.alloc(50_000_000, 32)), 'too large'],
  ['app=2.AAAA', 'newer version'],
  ['https://example.org/', 'not a link to an app'],
])('%#: says what is wrong with a link', (link, words) => expect(() => scriptOfLink(link)).toThrow(words));

it('goes round through the command line', () => {
  const { call } = shell({ 'a.app': SCRIPT });
  const link = call('link --address https://example.org/ a.app').stdout;
  expect(link).toMatch(/^https:\/\/example.org\/#app=1\.[\w-]+\n$/);
  expect([call(['decompile', link.trim()]).stdout, call('decompile -', link).stdout]).toEqual([SCRIPT, SCRIPT]);
});
