import { closeSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';

const CHUNK_BYTES = 1 << 22;

export interface Sink {
  text(text: string): void;
  bytes(array: ArrayBufferView): void;
}

/**
 * Streams what `produce` writes to a file, gzipped if its name ends in .gz. The file takes its name only when it is whole,
 * so a failure leaves an earlier file of that name as it was.
 */
export function streamToFile(path: string, produce: (sink: Sink) => void): void {
  const partial = `${path}.${process.pid}.partial`;
  const file = openSync(partial, 'w');
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  let used = 0;
  const flush = (): void => {
    // A gzip file may be a series of members.
    writeFileSync(file, /\.gz$/i.test(path) ? gzipSync(chunk.subarray(0, used)) : chunk.subarray(0, used));
    used = 0;
  };
  const bytes = (array: ArrayBufferView): void => {
    for (let at = 0; at < array.byteLength; ) {
      if (used === CHUNK_BYTES) flush();
      const count = Math.min(array.byteLength - at, CHUNK_BYTES - used);
      chunk.set(new Uint8Array(array.buffer, array.byteOffset + at, count), used);
      used += count;
      at += count;
    }
  };
  const text = (value: string): void => {
    if (3 * value.length > CHUNK_BYTES - used) bytes(Buffer.from(value));
    else used += chunk.write(value, used);
  };
  try {
    try {
      produce({ text, bytes });
      flush();
    } finally {
      closeSync(file);
    }
    renameSync(partial, path);
  } catch (error) {
    rmSync(partial, { force: true });
    throw error;
  }
}
