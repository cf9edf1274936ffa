import { csvFile, type CsvCell } from '../../src/text/csv.ts';

/** Hands a file to the user: a download in a browser, a save dialog on the desktop. */
export function download(name: string, content: Blob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = name.replace(/[\\/:*?"<>|]+/g, '-');
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function downloadCsv(name: string, rows: readonly (readonly CsvCell[])[]): void {
  download(name, new Blob([csvFile(rows)], { type: 'text/csv' }));
}
