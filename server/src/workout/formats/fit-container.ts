import { InputError } from '../../text/input-error';
import { LIMITS, tooMany } from '../../text/limits';

const CRC_BYTES = 2;

export function isFit(bytes: Uint8Array): boolean {
  return bytes[0] >= 12 && Buffer.from(bytes.subarray(8, 12)).toString('latin1') === '.FIT';
}

/** A device may chain several FIT files into one, as swimming watches do with the belt's stored heart rate. */
export function chainedFitFiles(file: Uint8Array): Buffer[] {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  const files: Buffer[] = [];
  let messages = 0;
  for (let start = 0; isFit(bytes.subarray(start)); start += files[files.length - 1].length) {
    const end = start + bytes[start] + bytes.readUInt32LE(start + 4) + CRC_BYTES;
    if (end > bytes.length) throw new InputError(`The FIT file is cut short: it has ${bytes.length} of ${end} bytes.`);
    files.push(bytes.subarray(start, end));
    messages += countMessages(files[files.length - 1]);
    if (messages > LIMITS.fitMessages) throw tooMany('FIT messages', LIMITS.fitMessages);
  }
  return files;
}

/** The parser keeps every message in memory, so they are counted first. Damage is left for it to report. */
function countMessages(file: Buffer): number {
  const sizes = new Array<number>(16).fill(0);
  let count = 0;
  for (let at = file[0]; at < file.length - CRC_BYTES; count++) {
    const header = file[at++];
    if (header & 0x80) at += sizes[(header >> 5) & 3];
    else if (!(header & 0x40)) at += sizes[header & 15];
    else {
      // A definition lists its fields, then perhaps its developer fields. The middle of each three bytes is a size.
      at += 4;
      sizes[header & 15] = 0;
      for (let lists = header & 0x20 ? 2 : 1; lists > 0; lists--) {
        for (let fields = file[at++]; fields > 0; fields--, at += 3) sizes[header & 15] += file[at + 1];
      }
    }
  }
  return count;
}
