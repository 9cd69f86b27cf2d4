import { buf as crc32 } from 'crc-32';
import { Gunzip, Unzip, UnzipInflate } from 'fflate';
import { latin1Of, viewOf } from '../../text/bytes';
import { InputError, messageOf } from '../../text/input-error';
import { LIMITS, megabytes } from '../../text/limits';
import { feed, Gathered } from '../../text/unpacking';
import { zipEntries, type ZipEntry } from './zip-directory';

// Small pieces keep a file that lies about its size from getting far past the limit.
const PIECE_BYTES = 8192;
const MOST_PADDING_BYTES = 65536;
const MOST_LISTED = 20;

/** The workout inside a gzip or zip file, or the file itself. */
export function unpacked(file: Uint8Array): Uint8Array {
  if (file.length > LIMITS.workoutBytes) throw tooLarge();
  const isZip = file[0] === 0x50 && file[1] === 0x4b && file[2] < 9;
  return gunzipped(isZip ? unzipped(file) : file);
}

function tooLarge(): InputError {
  return new InputError(`The workout is larger than the limit of ${megabytes(LIMITS.workoutBytes)} unpacked.`);
}

function gunzipped(file: Uint8Array): Uint8Array {
  if (file[0] !== 0x1f || file[1] !== 0x8b) return file;
  const gathered = new Gathered(LIMITS.workoutBytes, tooLarge);
  try {
    const reader = new Gunzip((piece) => gathered.add(piece));
    let member = 0;
    reader.onmember = () => (member = gathered.size);
    feed(reader, file, PIECE_BYTES);
    const content = gathered.whole();
    // A file ends with the checksum and the length of its last member. Zeros may pad it.
    const trailer = new Uint8Array(8);
    viewOf(trailer).setInt32(0, crc32(content.subarray(member)), true);
    viewOf(trailer).setUint32(4, content.length - member, true);
    if (!latin1Of(file.subarray(-MOST_PADDING_BYTES)).includes(latin1Of(trailer)))
      throw new Error('its checksum is wrong');
    return content;
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError(`The gzip file is damaged or cut short: ${messageOf(error)}.`);
  }
}

function unzipped(archive: Uint8Array): Uint8Array {
  try {
    const wanted = onlyWorkoutIn(archive);
    const gathered = new Gathered(LIMITS.workoutBytes, tooLarge);
    const reader = new Unzip((file) => {
      if (file.name !== wanted.name) return;
      file.ondata = (error, piece) => {
        if (error) throw error;
        gathered.add(piece);
      };
      file.start();
    });
    reader.register(UnzipInflate);
    feed(reader, archive, PIECE_BYTES);
    const content = gathered.whole();
    if (crc32(content) !== wanted.checksum) throw new Error(`the checksum of ${wanted.name} is wrong`);
    return content;
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError(`The ZIP archive is damaged, locked or cut short: ${messageOf(error)}.`);
  }
}

function onlyWorkoutIn(archive: Uint8Array): ZipEntry {
  // Folders, and the companions that macOS adds, are no files of the user's.
  const isHidden = (name: string): boolean => name.split('/').some((part) => /^(?:\.[^.]|__MACOSX)/.test(part));
  const files = zipEntries(archive).filter(({ name }) => !name.endsWith('/') && !isHidden(name));
  if (files.some(({ name }) => name === '[Content_Types].xml' || name === 'mimetype'))
    throw new InputError('This is a spreadsheet or a document. Save it as CSV first.');
  const workouts =
    files.length === 1
      ? files
      : files.filter(({ name }) => /\.(fit|sml|xml|json|log|tcx|gpx|csv|tsv)(\.gz)?$/i.test(name));
  if (workouts.length === 0) throw new InputError('The ZIP archive holds no workout.');
  const names = workouts
    .slice(0, MOST_LISTED)
    .map(({ name }) => name)
    .join(', ');
  if (workouts.length > 1)
    throw new InputError(
      `The ZIP archive holds ${workouts.length} workouts. Unpack it, and choose one: ${names}${workouts.length > MOST_LISTED ? ', …' : '.'}`,
    );
  if (workouts[0].size > LIMITS.workoutBytes) throw tooLarge();
  return workouts[0];
}
