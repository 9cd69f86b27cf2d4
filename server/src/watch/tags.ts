import { ACTIVITIES } from './activities';
import { CATEGORIES } from './categories';
import { DISPLAY_FORMATS, displayText } from './display';

export interface TagFacts {
  summary: string;
  /** The designer has a field for it, with this example in it. */
  field?: string;
  /** It runs to the end of the line, so an @ in it starts no other tag. */
  isFreeText?: boolean;
  /** What its value must look like, and how to say that. */
  takes?: { pattern: RegExp; words: string };
  /** For completion: each value with its meaning. */
  choices?: [value: string, meaning: string][];
}

const ROWS = {
  name: { summary: 'The name of the app, to the end of the line.', field: '', isFreeText: true },
  description: {
    summary: 'A description for SuuntoLink, to the end of the line. Repeat the tag for more lines.',
    field: '',
    isFreeText: true,
  },
  format: {
    summary: 'How RESULT is shown: `0`, `1` or `2` decimals, or `time`. The default is `0`.',
    field: '',
    choices: DISPLAY_FORMATS.map((format) => [format, `100 shows as ${displayText(100, format)}`]),
  },
  prefix: {
    summary: 'The label before the number, until the script sets one. Put it in double quotes to keep outer spaces.',
    field: '',
  },
  postfix: {
    summary: 'The label after the number, until the script sets one. Put it in double quotes to keep outer spaces.',
    field: '',
  },
  devices: { summary: 'The watches that the app is for: device ids, separated by commas.' },
  activity: {
    summary: 'The sport that SuuntoLink files the app under, by number or name. The default is 1, not specified.',
    field: '',
    choices: [...ACTIVITIES].map(([id, name]) => [name, `Activity ${id}`]),
  },
  id: { summary: 'The rule id in the binary. The default is 0.' },
  input: {
    summary:
      'A watch variable that the built-in table lacks, or has no id for: its name, then optionally its binary id.',
  },
  function: { summary: 'The binary id of a function, if you know it: its name, then the id.' },
  shrink: { summary: 'Builds a smaller app that shows the same in every second. Your text stays as it is.' },
  category: {
    summary: 'The category that SuuntoLink files the app under, by name or number. The default is Training.',
    field: '',
    choices: CATEGORIES.map((name, id) => [name, `Category ${id}`]),
  },
  tags: { summary: 'Words to find the app by, separated by commas.', field: 'fun, food', isFreeText: true },
  website: {
    summary: 'A web address about the app.',
    field: 'example.org',
    takes: { words: 'a web address', pattern: /^(?:https?:\/\/)?[^\s/:.]+\.[^\s/]\S*$/i },
  },
  author: { summary: 'Who made the app.', field: '', isFreeText: true },
  test: {
    summary: 'A test of the app: its name, then lines such as `set`, `at 10:00 expect` and `always`.',
    isFreeText: true,
  },
  plan: {
    summary:
      'The interval plan that the code was written from, on the lines below. The value marks which version that was.',
  },
  image: {
    summary: "A picture for the app: a path from the script's folder.",
    field: "picture.png, in the script's folder",
    takes: {
      words: "the path of a picture, from the script's folder",
      pattern: /^(?![/\\]|\w+:).+\.(png|jpe?g|gif|webp|svg)$/i,
    },
  },
} satisfies Record<string, TagFacts>;

export type TagName = keyof typeof ROWS;

/** The tags that stand in for App Designer's form. One that changes how an app runs or builds is also read in `details.ts`. */
export const TAGS: Record<TagName, TagFacts> = ROWS;

export type DetailTag = { [Name in TagName]: (typeof ROWS)[Name] extends { field: string } ? Name : never }[TagName];

export const DETAIL_TAGS = Object.keys(TAGS).filter((name) => 'field' in TAGS[name as TagName]) as DetailTag[];

export function isTagName(name: string): name is TagName {
  return Object.hasOwn(TAGS, name);
}
