/** Hands a file to the user: a download in a browser, a save dialog on the desktop. */
export function download(name: string, content: Blob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = name.replace(/[\\/:*?"<>|]+/g, '-');
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

type Cell = string | number | null | undefined;

function csvCell(cell: Cell): string {
  if (typeof cell !== 'string') return Number.isFinite(cell) ? String(cell) : '';
  // A spreadsheet would take these for the start of a formula.
  const text = /^[=+\-@\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",;\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export const csvText = (rows: readonly (readonly Cell[])[]): string => rows.map((row) => `${row.map(csvCell).join(',')}\n`).join('');

export function downloadCsv(name: string, rows: readonly (readonly Cell[])[]): void {
  const text = csvText(rows);
  // Without the mark, Excel reads accents in a legacy code page.
  const mark = /\P{ASCII}/u.test(text) ? '\ufeff' : '';
  download(name, new Blob([mark, text], { type: 'text/csv' }));
}
