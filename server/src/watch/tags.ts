/** The tags that stand in for App Designer's form, with what each one sets. */
export const TAGS = {
  name: 'The name of the app, to the end of the line.',
  description: 'A description for SuuntoLink, to the end of the line. Repeat the tag for more lines.',
  format: 'How RESULT is shown: `0`, `1` or `2` decimals, or `time`. The default is `0`.',
  prefix: 'The label before the number, until the script sets one. Put it in double quotes to keep outer spaces.',
  postfix: 'The label after the number, until the script sets one. Put it in double quotes to keep outer spaces.',
  devices: 'The watches that the app is for: device ids, separated by commas.',
  activity: 'The sport that SuuntoLink files the app under, by number or name. The default is 1, not specified.',
  id: 'The rule id in the binary. The default is 0.',
  input: 'A watch variable that the built-in table lacks, or has no id for: its name, then optionally its binary id.',
  function: 'The binary id of a function, if you know it: its name, then the id.',
  shrink: 'Builds a smaller app that shows the same in every second. Your text stays as it is.',
  category: 'The category that SuuntoLink files the app under, by name or number. The default is Training.',
  tags: 'Words to find the app by, separated by commas.',
  website: 'A web address about the app.',
  author: 'Who made the app.',
  test: 'A test of the app: its name, then lines such as `set`, `at 10:00 expect` and `always`.',
  plan: 'The interval plan that the code was written from, on the lines below. The value marks which version that was.',
  image: "A picture for the app: a path from the script's folder.",
} as const;

export type TagName = keyof typeof TAGS;

export function isTagName(name: string): name is TagName {
  return Object.hasOwn(TAGS, name);
}
