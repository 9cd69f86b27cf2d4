import { InputError, messageOf } from './input-error';
import { LIMITS, tooMany } from './limits';

export type JsonObject = Record<string, unknown>;

export function parseJson(text: string): unknown {
  if (countOf('{', text) + countOf('[', text) > LIMITS.jsonContainers)
    throw tooMany('JSON objects and arrays', LIMITS.jsonContainers);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`The JSON is damaged or cut short: ${messageOf(error).replace(/\s+/g, ' ')}`);
  }
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function textIn(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

/** Exports sometimes put numbers in quotes. */
export function numberIn(value: unknown): number | undefined {
  const number = typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
  return typeof number === 'number' && Number.isFinite(number) ? number : undefined;
}

function countOf(character: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}
