import { closeBrackets } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { lintGutter, lintKeymap } from '@codemirror/lint';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { LANGUAGE, LOOK } from './highlighting';

/** What the editor does without the language server. */
export const EDITING = [
  lineNumbers(),
  lintGutter(),
  history(),
  bracketMatching(),
  closeBrackets(),
  LANGUAGE,
  LOOK,
  keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
  EditorView.contentAttributes.of({ 'aria-label': 'The code of the app' }),
];
