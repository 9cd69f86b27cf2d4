import { joinedBytes } from './bytes';

/** What has been unpacked so far. It throws as soon as that passes the limit. */
export class Gathered {
  size = 0;
  private readonly pieces: Uint8Array[] = [];

  constructor(
    private readonly mostBytes: number,
    private readonly tooLarge: () => Error,
  ) {}

  add(piece: Uint8Array): void {
    this.size += piece.length;
    if (this.size > this.mostBytes) throw this.tooLarge();
    this.pieces.push(piece);
  }

  whole(): Uint8Array {
    return joinedBytes(this.pieces);
  }
}

interface Unpacker {
  push(piece: Uint8Array, isLast: boolean): void;
}

export function feed(reader: Unpacker, packed: Uint8Array, pieceBytes: number): void {
  for (let at = 0; at < packed.length; at += pieceBytes)
    reader.push(packed.subarray(at, at + pieceBytes), at + pieceBytes >= packed.length);
}
