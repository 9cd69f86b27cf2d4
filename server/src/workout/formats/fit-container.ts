import { FitEncoder } from 'fit-file-parser/encoder';
import { joinedBytes, latin1Of, viewOf } from '../../text/bytes';
import { InputError } from '../../text/input-error';
import { LIMITS, tooMany } from '../../text/limits';
import type { Recording } from '../recording';

const CRC_BYTES = 2;
const FIELD_DESCRIPTION = 206;
const FIELD_NAME = 3;

export function isFit(bytes: Uint8Array): boolean {
  return bytes[0] >= 12 && latin1Of(bytes.subarray(8, 12)) === '.FIT';
}

/** A device may chain several FIT files into one, as swimming watches do with the belt's stored heart rate. */
export function chainedFitFiles(bytes: Uint8Array, recording: Recording): Uint8Array[] {
  const files: Uint8Array[] = [];
  let messages = 0;
  for (let start = 0; isFit(bytes.subarray(start));) {
    const size = viewOf(bytes).getUint32(start + 4, true);
    const end = start + bytes[start] + size + CRC_BYTES;
    const isWhole = end <= bytes.length && (size > 0 || end === bytes.length || isFit(bytes.subarray(end)));
    const part = bytes.subarray(start, isWhole ? end : undefined);
    const survey = surveyOf(part.subarray(0, size > 0 ? bytes[start] + size : isWhole ? bytes[start] : undefined));
    if ((messages += survey.messages) > LIMITS.fitMessages) throw tooMany('FIT messages', LIMITS.fitMessages);
    if (!isWhole) {
      if (survey.isLost)
        throw new InputError(`The FIT file is damaged at offset ${start + survey.end}, and cut short.`);
      if (survey.messages === 0 && files.length === 0)
        throw new InputError('The FIT file is cut short before its first message.');
      recording.note(
        'The FIT file was cut short or never closed, as after a crash. What it holds is read, but cannot be checked.',
      );
    }
    // A wrong CRC is left for the parser to report.
    const needsRenaming = survey.names.length > 0 && FitEncoder.calculateCRC(part) === 0;
    files.push(!isWhole || needsRenaming ? resealed(part, survey) : part);
    start += part.length;
  }
  return files;
}

interface Survey {
  messages: number;
  /** Where the last whole message ends. */
  end: number;
  /** What follows there is no message, and no padding either. */
  isLost: boolean;
  /** The offsets of the names of developer fields. */
  names: number[];
}

/** The parser keeps every message in memory, so they are counted first. */
function surveyOf(file: Uint8Array): Survey {
  const definitions: ({ size: number; nameAt?: number } | undefined)[] = [];
  const survey: Survey = { messages: 0, end: file[0], isLost: false, names: [] };
  for (let at = survey.end; at < file.length; survey.end = at, survey.messages++) {
    const header = file[at++];
    if ((header & 0xc0) === 0x40) {
      if (at + 5 > file.length) break;
      const describesField = viewOf(file).getUint16(at + 2, file[at + 1] === 0) === FIELD_DESCRIPTION;
      const definition: (typeof definitions)[0] = (definitions[header & 15] = { size: 0 });
      // A definition lists its fields, then perhaps its developer fields. Each has a number, a size and a type.
      at += 4;
      for (let lists = header & 0x20 ? 2 : 1; lists > 0; lists--) {
        for (let fields = file[at++]; fields > 0; fields--, at += 3) {
          if (describesField && file[at] === FIELD_NAME) definition.nameAt ??= definition.size;
          definition.size += file[at + 1];
        }
      }
    } else {
      const definition = definitions[header & 0x80 ? (header >> 5) & 3 : header & 15];
      if (!definition)
        return {
          ...survey,
          isLost: file.length - at > CRC_BYTES && !file.subarray(at).every((byte) => byte === header),
        };
      if (definition.nameAt !== undefined) survey.names.push(at + definition.nameAt);
      at += definition.size;
    }
    if (at > file.length) break;
  }
  return survey;
}

/** A sound file of the whole messages. The parser lets a developer's `speed` replace the real one, so it becomes `Speed`. */
function resealed(file: Uint8Array, { end, names }: Survey): Uint8Array {
  const copy = joinedBytes([file.subarray(0, end), new Uint8Array(CRC_BYTES)]);
  for (const at of names) {
    const letter = String.fromCharCode(copy[at]);
    if (at < end && /[a-z]/.test(letter)) copy[at] = letter.toUpperCase().charCodeAt(0);
  }
  const view = viewOf(copy);
  view.setUint32(4, end - file[0], true);
  if (file[0] >= 14) view.setUint16(12, FitEncoder.calculateCRC(copy.subarray(0, 12)), true);
  view.setUint16(end, FitEncoder.calculateCRC(copy.subarray(0, end)), true);
  return copy;
}
