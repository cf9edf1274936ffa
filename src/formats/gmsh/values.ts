import type { ByteReader } from '../byte-reader.ts';

/** The three kinds of number in a Gmsh file, so that one parser serves text and binary alike. */
export interface Values {
  int(): number;
  size(): number;
  double(): number;
}

export class TextValues implements Values {
  private readonly reader: ByteReader;

  constructor(reader: ByteReader) {
    this.reader = reader;
  }

  int(): number {
    return this.reader.integer();
  }

  size(): number {
    return this.reader.integer();
  }

  double(): number {
    return this.reader.real();
  }
}

export class BinaryValues implements Values {
  private readonly reader: ByteReader;
  private readonly view: DataView;
  private readonly length: number;
  private readonly littleEndian: boolean;
  private readonly sizeBytes: number;

  constructor(reader: ByteReader, littleEndian: boolean, sizeBytes: number) {
    this.reader = reader;
    this.view = new DataView(reader.bytes.buffer, reader.bytes.byteOffset, reader.bytes.length);
    this.length = reader.bytes.length;
    this.littleEndian = littleEndian;
    this.sizeBytes = sizeBytes;
  }

  int(): number {
    return this.view.getInt32(this.take(4), this.littleEndian);
  }

  size(): number {
    const at = this.take(this.sizeBytes);
    const first = this.view.getUint32(at, this.littleEndian);
    if (this.sizeBytes === 4) return first;
    const second = this.view.getUint32(at + 4, this.littleEndian);
    if (second === 0 && this.littleEndian) return first;
    return this.littleEndian ? first + second * 2 ** 32 : second + first * 2 ** 32;
  }

  double(): number {
    return this.view.getFloat64(this.take(8), this.littleEndian);
  }

  private take(count: number): number {
    const at = this.reader.position;
    if (at + count > this.length) this.reader.failAtEnd();
    this.reader.position = at + count;
    return at;
  }
}
