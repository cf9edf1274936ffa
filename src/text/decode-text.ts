/** Text in whichever encoding an editor or a spreadsheet saved it. UTF-16 shows by its mark, or by the zeros beside its ASCII. */
export function decodeText(bytes: Uint8Array): string {
  const zeros = (parity: number): number => bytes.subarray(0, 400).filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || zeros(1) > zeros(0) + 3) return new TextDecoder('utf-16le').decode(bytes);
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || zeros(0) > zeros(1) + 3) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // A wrong guess at a legacy code page can garble a name, but never a number.
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
