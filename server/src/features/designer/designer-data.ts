import type { Severity } from '../../analysis/rule';
import type { LabelName } from '../../watch/display';
import type { DetailTag } from '../../watch/tags';

// What the designer's page and the server say to each other. All of it is plain JSON.

export interface Tile {
  kind: 'watch' | 'own' | 'number' | 'operator' | 'unknown';
  /** As in the code. */
  text: string;
  label: string;
  unit?: string;
}

export interface DesignerView {
  /** Absent when the script is more than a formula. `note` then says why, and otherwise what the formula lacks. */
  tiles?: Tile[];
  note?: string;
  details: Record<DetailTag, string>;
  /** The longest labels that the code itself sets. */
  labelsInCode: Record<LabelName, number>;
  variables: { name: string; value?: string; isChanged: boolean }[];
  problems: { severity: Severity; message: string; tag?: string }[];
  devices: { name: string; percent: number; verdict: string; isCompatible: boolean }[];
}

export interface PaletteGroup {
  name: string;
  tiles: (Tile & { remark?: string })[];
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
  | { kind: 'removeVariable'; name: string };
