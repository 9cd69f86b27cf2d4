import type { TextEdit } from 'vscode-languageserver-types';
import type { Severity } from '../../analysis/rule';
import type { LabelName } from '../../watch/display';
import type { DetailTag } from '../../watch/tags';
import type { FitView } from '../fit';

// What the designer's page and the server say to each other. All of it is plain JSON.

export interface Tile {
  kind: 'watch' | 'own' | 'number' | 'operator' | 'function' | 'unknown';
  /** As in the code. */
  text: string;
  label: string;
  unit?: string;
  /** Why it would not get onto the owner's watch. */
  whyNot?: string;
}

export interface Alert {
  /** A tile's text. */
  value: string;
  test: 'above' | 'below' | 'multiple';
  limit: string;
  signal: 'beep' | 'light' | 'both';
  /** 0 is once, each time that the test becomes true. */
  everySeconds: number;
}

export interface AlertView extends Alert {
  label: string;
  unit: string;
}

export interface DesignerView {
  /** Absent when the script is more than a formula. `note` then says why, and otherwise what the formula lacks. */
  tiles?: Tile[];
  note?: string;
  /** What the formula measures, how that is shown now, and the other ways. */
  showing?: { sentence: string; way?: string; ways: string[] };
  alerts: AlertView[];
  fit: FitView;
  details: Record<DetailTag, string>;
  /** The longest labels that the code itself sets. */
  labelsInCode: Record<LabelName, number>;
  variables: { name: string; value?: string; isChanged: boolean; unit?: string }[];
  problems: { severity: Severity; message: string; tag?: string; fixes: { title: string; edits: TextEdit[] }[] }[];
  devices: { name: string; percent: number; verdict: string; isCompatible: boolean }[];
}

export interface PaletteGroup {
  name: string;
  tiles: (Tile & { remark?: string; words?: string; isCommon?: boolean })[];
}

export type DesignerAction =
  /** A constant's name is declared too. */
  | { kind: 'insertTile'; index: number; text: string }
  | { kind: 'removeTile'; index: number }
  /** `to` counts the tiles as they were before. */
  | { kind: 'moveTile'; index: number; to: number }
  | { kind: 'setDetail'; tag: DetailTag; value: string }
  | { kind: 'addVariable' | 'setVariable'; name: string; value: string }
  | { kind: 'renameVariable'; name: string; newName: string }
  | { kind: 'removeVariable'; name: string }
  | { kind: 'setVariableUnit'; name: string; unit: string }
  | { kind: 'showAs'; way: string }
  | { kind: 'setAlert'; index: number; alert: Alert | null };
