import { unzipSync } from 'fflate';

export interface ZipEntry {
  name: string;
  size: number;
  checksum: number;
}

const END_MARK = 0x06054b50;
const ENTRY_MARK = 0x02014b50;
const END_BYTES = 22;
const ENTRY_BYTES = 46;

/** The archive's own list of its files. The library that unpacks them does not give their checksums. */
export function zipEntries(archive: Uint8Array): ZipEntry[] {
  const view = new DataView(archive.buffer, archive.byteOffset, archive.length);
  const files: { name: string; originalSize: number }[] = [];
  unzipSync(archive, {
    filter(file) {
      files.push(file);
      return false;
    },
  });
  let end = archive.length - END_BYTES;
  while (view.getUint32(end, true) !== END_MARK) end--;
  // A large archive gives the offset elsewhere, so the first entry is looked for.
  let at = Math.min(
    view.getUint32(end + 16, true),
    Math.max(end - view.getUint32(end + 12, true) - ZIP64_END_BYTES, 0),
  );
  while (files.length > 0 && view.getUint32(at, true) !== ENTRY_MARK) at++;
  return files.map(({ name, originalSize }) => {
    const checksum = view.getInt32(at + 16, true);
    at += ENTRY_BYTES + view.getUint16(at + 28, true) + view.getUint16(at + 30, true) + view.getUint16(at + 32, true);
    return { name, size: originalSize, checksum };
  });
}

const ZIP64_END_BYTES = 76;
