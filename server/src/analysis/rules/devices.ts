import { spanning, spanOf, type Span } from '../../text/span';
import { devicesLacking, type Device } from '../../watch/devices';
import { qualifiedName, type WatchFunction } from '../../watch/functions';
import type { WatchVariable } from '../../watch/variables';
import type { Analysis } from '../analysis';
import type { Finding } from '../diagnostic';
import { MANUAL_MESSAGES, type Rules } from '../rule';

export const DEVICE_RULES = {
  'unsupported-device': {
    level: 'error',
    explanation: 'A chosen device lacks a variable or function. It is a warning when the lack is unconfirmed.',
    bad: '/* @devices ambit3-vertical */\nRESULT = Suunto.round(SUUNTO_SPEED);',
    good: '/* @devices ambit3-peak */\nRESULT = Suunto.round(SUUNTO_SPEED);',
  },
} satisfies Rules;

export interface BuiltInUse {
  name: string;
  builtIn: WatchVariable | WatchFunction;
  span: Span;
}

export function checkDevices(analysis: Analysis, chosen: readonly Device[], standIns: string[] = []): Finding[] {
  if (chosen.length === 0) return [];
  return builtInUses(analysis).flatMap(({ name, builtIn, span }): Finding[] => {
    const { sure, unsure } = devicesLacking(builtIn, chosen);
    if (sure.length + unsure.length === 0) return [];
    const message = [
      MANUAL_MESSAGES.unsupportedDevice,
      ...(sure.length > 0 ? [`${name} is missing on: ${namesOf(sure)}.`] : []),
      ...(unsure.length > 0 ? [`${name} is probably missing (unconfirmed) on: ${namesOf(unsure)}.`] : []),
      ...(standIns.includes(name) ? ['A build from here uses a stand-in, and does not need it.'] : []),
    ].join(' ');
    return [
      {
        code: 'unsupported-device',
        severity: sure.length > 0 ? 'error' : 'warning',
        span,
        message,
        isSpared: standIns.includes(name),
      },
    ];
  });
}

export function builtInUses({ watchReads, calls }: Analysis): BuiltInUse[] {
  return [
    ...watchReads.map(({ node, variable }) => ({ name: variable.name, builtIn: variable, span: spanOf(node.name) })),
    ...calls.map(({ node, callee }) => ({
      name: qualifiedName(callee),
      builtIn: callee,
      span: spanning(node, node.name),
    })),
  ];
}

export function namesOf(devices: readonly { name: string }[]): string {
  return devices.map(({ name }) => name).join(', ');
}
