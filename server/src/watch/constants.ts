export interface Constant {
  name: string;
  meaning: string;
  value: number;
  unit: string;
  group: 'Movescount' | 'Fun facts';
}

/** App Designer's fixed numbers. Their names in code are lost, so these are ours, for own variables. */
// prettier-ignore
export const CONSTANTS: readonly Constant[] = [
  { name: 'averageRunningSpeed', meaning: "Men's average running speed", value: 10.7, unit: 'km/h', group: 'Movescount' },
  { name: 'sprintRecordSpeed', meaning: '100 m world-record speed', value: 37.578, unit: 'km/h', group: 'Fun facts' },
  { name: 'marathonRecordSpeed', meaning: 'Marathon world-record speed', value: 20.4, unit: 'km/h', group: 'Fun facts' },
  { name: 'cheetahSpeed', meaning: "A cheetah's speed", value: 114, unit: 'km/h', group: 'Fun facts' },
  { name: 'parisToDakar', meaning: 'Paris to Dakar', value: 4065.52, unit: 'km', group: 'Fun facts' },
  { name: 'hamburger', meaning: 'A hamburger', value: 495, unit: 'kcal', group: 'Fun facts' },
];
