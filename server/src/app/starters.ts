export type Starter = 'design' | 'plan' | 'code';

export const STARTER_NAMES: Record<Starter, string> = { design: 'My app', plan: 'My intervals', code: 'My app' };

/** The text that a new app begins with. */
export function starterText(kind: Starter, name: string): string {
  if (kind === 'plan') return `/* @name ${name} */\n\n/* @plan\n*/\n`;
  const header = '/***HEADER***/\n/***ENDHEADER***/\n\n';
  return kind === 'design'
    ? `${header}/* @name ${name} */\nRESULT = ;\n`
    : `${header}/* @name ${name}\n   @format 0 */\nRESULT = SUUNTO_DURATION;\n`;
}

export function nameIn(text: string): string | undefined {
  return /@name[ \t]([^\r\n]{1,200})/.exec(text)?.[1].split('*/')[0].trim();
}

export function hasPlanTag(text: string): boolean {
  return /@plan(?:[ \t][\da-z]{1,9}-[\da-z]{1,9})?[ \t]{0,9}[\r\n]/.test(text);
}

/** A name that every system takes for a file, and that none of `taken` has. */
export function freeName(wanted: string, taken: string[]): string {
  const plain = wanted
    .replace(/[\p{Cc}<>:"/\\|?*]/gu, ' ')
    .slice(0, 60)
    .replace(/^[. ]+/, '')
    .trim();
  const stem = plain === '' || /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/i.test(plain) ? `App ${plain}`.trim() : plain;
  const names = new Set(taken.map((name) => name.toLowerCase()));
  let name = stem;
  for (let number = 2; names.has(`${name}.app`.toLowerCase()); number++) name = `${stem} ${number}`;
  return name;
}
