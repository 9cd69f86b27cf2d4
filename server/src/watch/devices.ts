import type { WatchFunction } from './functions';
import type { WatchVariable } from './variables';

type Capability = 'poolLength' | 'swimming' | 'power' | 'temperature' | 'pressure' | 'round' | 'ceil' | 'floor';

export interface Device {
  id: string;
  name: string;
  /** SuuntoLink's name for the model. */
  variant: string;
  /** Bytes for one app, in the fitted memory model. */
  room: number;
  lacks: Capability[];
  probablyLacks: Capability[];
}

export type Lack = 'observed' | 'unconfirmed';

const noBarometer: Capability[] = ['temperature', 'pressure'];
const noMultisport: Capability[] = ['swimming', 'power'];

const device = (
  id: string,
  name: string,
  variant: string,
  lacks: Capability[] = [],
  probablyLacks: Capability[] = [],
  room = 4200,
): Device => ({ id, name, variant, room, lacks, probablyLacks });

export const DEVICES: readonly Device[] = [
  device('ambit', 'Ambit', 'Bluebird', ['poolLength'], ['round', 'ceil', 'floor', ...noMultisport], 2048),
  device('ambit2', 'Ambit2', 'Duck'),
  device('ambit2-s', 'Ambit2 S', 'Colibri', [], noBarometer),
  device('ambit2-r', 'Ambit2 R', 'Greentit', ['poolLength'], [...noMultisport, ...noBarometer]),
  device('ambit3-peak', 'Ambit3 Peak', 'Emu'),
  device('ambit3-sport', 'Ambit3 Sport', 'Finch', [], noBarometer),
  device('ambit3-run', 'Ambit3 Run', 'Ibisbill', ['poolLength'], [...noMultisport, ...noBarometer]),
  device('ambit3-vertical', 'Ambit3 Vertical', 'Kaka', ['round'], ['ceil', 'floor']),
  device('traverse', 'Traverse', 'Jabiru', ['poolLength'], noMultisport),
  device('traverse-alpha', 'Traverse Alpha', 'Loon', ['poolLength'], noMultisport),
];

export function findDevice(id: string): Device | undefined {
  return DEVICES.find((entry) => entry.id === id.toLowerCase());
}

/** How sure we are that the device lacks the variable or function; undefined when it has it. */
export function lackOf(target: Device, builtIn: WatchVariable | WatchFunction): Lack | undefined {
  const needs = capabilitiesOf(builtIn);
  if (target.lacks.some((capability) => needs.includes(capability))) return 'observed';
  return target.probablyLacks.some((capability) => needs.includes(capability)) ? 'unconfirmed' : undefined;
}

export function devicesLacking(
  builtIn: WatchVariable | WatchFunction,
  among = DEVICES,
): { sure: Device[]; unsure: Device[] } {
  const withLack = (lack: Lack): Device[] => among.filter((target) => lackOf(target, builtIn) === lack);
  return { sure: withLack('observed'), unsure: withLack('unconfirmed') };
}

function capabilitiesOf(builtIn: WatchVariable | WatchFunction): (string | undefined)[] {
  if ('forms' in builtIn) return [builtIn.name];
  return builtIn.name.includes('_SWIMMING_') ? ['swimming', builtIn.quantity] : [builtIn.quantity];
}
