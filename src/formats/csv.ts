/** A spreadsheet would run text that starts like a formula, so such text gets a leading apostrophe. */
function csvText(text: string): string {
  const inert = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** One line of CSV. Numbers keep every digit, and one that is not finite leaves its cell empty. */
export function csvLine(cells: readonly (string | number)[]): string {
  return `${cells.map((cell) => (typeof cell === 'string' ? csvText(cell) : Number.isFinite(cell) ? cell : '')).join(',')}\n`;
}
