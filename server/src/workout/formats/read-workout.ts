import { gunzipSync } from 'node:zlib';
import { InputError, messageOf } from '../../text/input-error';
import { LIMITS, megabytes } from '../../text/limits';
import { decodeText, unicodeEncodingOf } from '../../text/encoding';
import { excerpt } from '../../syntax/problem';
import { findHeading } from './csv-heading';
import { readCsv } from './read-csv';
import { isFit } from './fit-container';
import { readFit } from './read-fit';
import { openambitFormat } from './read-openambit';
import { smlFormat } from './read-sml';
import { readSuuntoJson } from './read-suunto-json';
import { gpxFormat, tcxFormat } from './read-tracks';
import { Recording } from '../recording';
import { toWorkout } from '../to-workout';
import type { Workout } from '../workout';
import { readXml } from './xml';
import type { XmlFormat } from './xml';

const FORMATS = 'FIT, SML, Moveslink XML, Suunto JSON, openambit, TCX, GPX, or CSV with watch variables as headings';
const CHUNK_BYTES = 1 << 20;

const XML_FORMATS = new Map<string, (recording: Recording) => XmlFormat>([
  ['sml', smlFormat],
  ['header', smlFormat],
  ['openambitlog', openambitFormat],
  ['TrainingCenterDatabase', tcxFormat],
  ['gpx', gpxFormat],
]);

/** Recognises the format by its content. `onProgress` gets the share that is read, for the formats that stream. */
export function readWorkout(file: Uint8Array, onProgress?: (share: number) => void): Workout {
  const bytes = unpacked(file);
  const recording = new Recording();
  const start = new TextDecoder(unicodeEncodingOf(bytes)).decode(bytes.subarray(0, 65536));
  if (isFit(bytes)) readFit(bytes, recording);
  else if (start.trim() === '') throw new InputError('The file is empty.');
  else if (/^\s*</.test(start)) readXml(textChunks(bytes, start, onProgress), (root) => xmlFormat(root, recording));
  else if (/^\s*[{[]/.test(start)) readSuuntoJson(decodeText(bytes).text, recording);
  else if (start.startsWith('PK\x03\x04'))
    throw new InputError('This is a ZIP archive. Unpack the workout from it first.');
  else readAsCsv(start.includes('\0') ? '' : decodeText(bytes).text, recording);
  return toWorkout(recording);
}

function readAsCsv(text: string, recording: Recording): void {
  const heading = findHeading(text);
  if (!heading) throw new InputError(`This is not a workout in a known format: ${FORMATS}.`);
  readCsv(text, heading, recording);
}

function unpacked(file: Uint8Array): Uint8Array {
  const tooLarge = new InputError(
    `The workout is larger than the limit of ${megabytes(LIMITS.workoutBytes)} unpacked.`,
  );
  if (file.length > LIMITS.workoutBytes) throw tooLarge;
  if (file[0] !== 0x1f || file[1] !== 0x8b) return file;
  try {
    return gunzipSync(file, { maxOutputLength: LIMITS.workoutBytes });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') throw tooLarge;
    throw new InputError(`The gzip file is damaged or cut short: ${messageOf(error)}.`);
  }
}

function xmlFormat(root: string, recording: Recording): XmlFormat {
  const format = XML_FORMATS.get(root);
  if (!format)
    throw new InputError(`This XML is not a workout: it starts with <${excerpt(root)}>. Known formats: ${FORMATS}.`);
  return format(recording);
}

function* textChunks(bytes: Uint8Array, start: string, onProgress?: (share: number) => void): Generator<string> {
  const unicode = unicodeEncodingOf(bytes);
  const isLatin = unicode === 'utf-8' && /^<\?xml[^>]*encoding=["'](iso-8859-1|windows-1252)/i.test(start);
  const decoder = new TextDecoder(isLatin ? 'latin1' : unicode);
  for (let offset = 0; offset < bytes.length; offset += CHUNK_BYTES) {
    onProgress?.(offset / bytes.length);
    yield decoder.decode(bytes.subarray(offset, offset + CHUNK_BYTES), { stream: true });
  }
}
