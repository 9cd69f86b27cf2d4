import { excerpt } from '../../syntax/problem';
import { decodeText, unicodeEncodingOf } from '../../text/encoding';
import { InputError } from '../../text/input-error';
import { Recording } from '../recording';
import { joinDistances, startDistanceAtZero } from '../repairs';
import { toWorkout } from '../to-workout';
import type { Workout } from '../workout';
import { findHeading } from './csv-heading';
import { isFit } from './fit-container';
import { readCsv } from './read-csv';
import { readFit } from './read-fit';
import { gpxFormat } from './read-gpx';
import { readMovescountCsv } from './read-movescount-csv';
import { openambitFormat } from './read-openambit';
import { smlFormat } from './read-sml';
import { readSuuntoJson } from './read-suunto-json';
import { tcxFormat } from './read-tcx';
import { unpacked } from './unpack';
import { readXml, type XmlFormat } from './xml';

const FORMATS =
  'FIT, SML, Moveslink XML, Suunto JSON, openambit, TCX, GPX, or CSV with headings such as time, heart rate and speed';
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
  else if (/^\s*</.test(start))
    readXml(textChunks(bytes, start, onProgress), (root) => xmlFormat(root, recording), recording);
  else if (/^\s*[{[]/.test(start)) readSuuntoJson(decodeText(bytes).text, recording);
  else return readAsCsv(start.includes('\0') ? '' : decodeText(bytes).text, recording);
  joinDistances(recording);
  startDistanceAtZero(recording);
  return toWorkout(recording);
}

function readAsCsv(text: string, recording: Recording): Workout {
  if (readMovescountCsv(text, recording)) return toWorkout(recording);
  const heading = findHeading(text);
  if (!heading) throw new InputError(`This is not a workout in a known format: ${FORMATS}.`);
  readCsv(text, heading, recording);
  return toWorkout(recording);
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
