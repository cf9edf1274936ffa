/** A copy of plain data whose typed arrays are in shared memory, so that posting it to a worker copies no bulk. */
export function share<Data>(data: Data): Data {
  if (ArrayBuffer.isView(data)) {
    if (data.buffer instanceof SharedArrayBuffer) return data;
    const buffer = new SharedArrayBuffer(data.byteLength);
    new Uint8Array(buffer).set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
    return new (data.constructor as new (buffer: SharedArrayBuffer) => Data)(buffer);
  }
  if (Array.isArray(data)) return data.map(share) as Data;
  if (typeof data !== 'object' || data === null) return data;
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, share(value)])) as Data;
}
