/** Downloads that open correctly in Excel and never run what somebody typed into a name. */
import { stringify } from 'csv-stringify/sync';
import writeXlsxFile from 'write-excel-file/node';
import type { Column } from './columns';
import type { Field } from './fields';
import { escapeFormula } from './formulas';
import { cleanCell } from './grid';

export type Cell = string | number | null | undefined;
/** The first row is the header. */
export type Rows = Iterable<readonly Cell[]> | AsyncIterable<readonly Cell[]>;

const CHUNK_CHARACTERS = 32_768;
const MAX_XLSX_CELL_LENGTH = 32_767;
const PROBLEM_HEADER = 'Problem';

function downloadHeaders(name: string, extension: string, type: string): HeadersInit {
  const base = cleanCell(name.slice(0, 120))
    .replace(/["*/:<>?\\|]/g, '_')
    .replace(/^\.+/, '');
  const whole = base.endsWith(extension) ? base : `${base || 'download'}${extension}`;
  const ascii = whole.replace(/[^\w .()-]/gu, '_');
  const encoded = encodeURIComponent(whole).replace(
    /['()]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );
  return {
    'content-type': type,
    'content-disposition': `attachment; filename="${ascii}"; filename*=UTF-8''${encoded}`,
    'cache-control': 'private, no-store',
  };
}

async function* csvChunks(rows: Rows): AsyncGenerator<Uint8Array, undefined> {
  // Without the byte order mark Excel assumes a legacy code page.
  let chunk = '\ufeff';
  for await (const row of rows) {
    chunk += stringify([[...row]], {
      record_delimiter: 'windows',
      cast: { string: escapeFormula },
      // Other separators are quoted too, since Excel splits by the one of its own locale.
      quoted_match: /[;|\t\r\n]|^\s|\s$/,
    });
    if (chunk.length < CHUNK_CHARACTERS) continue;
    yield Buffer.from(chunk);
    chunk = '';
  }
  yield Buffer.from(chunk);
}

/**
 * A CSV download that takes rows only as fast as the client reads. If `rows` throws, the download
 * breaks off rather than looking complete, so check permissions before calling this.
 */
export function csvResponse(fileName: string, rows: Rows): Response {
  const chunks = csvChunks(rows);
  const body = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: async () => void (await chunks.return(undefined)),
  });
  return new Response(body, {
    headers: downloadHeaders(fileName, '.csv', 'text/csv; charset=utf-8'),
  });
}

function toXlsxCell(cell: Cell, isHeader: boolean) {
  if (typeof cell === 'number') return Number.isFinite(cell) ? cell : null;
  if (!cell) return null;
  // The text format keeps 007 and =1+1 as they are even after somebody edits the cell.
  // Excel would read _x0041_ as the escape for A, so its underscore is escaped in turn.
  const value = cell.slice(0, MAX_XLSX_CELL_LENGTH).replace(/_(?=x[\dA-Fa-f]{4}_)/g, '_x005F_');
  return { value, format: '@', ...(isHeader && { fontWeight: 'bold' as const }) };
}

/** An xlsx download with a bold, frozen header. It is built in memory: prefer CSV for millions of cells. */
export async function xlsxResponse(fileName: string, rows: Rows): Promise<Response> {
  const data: ReturnType<typeof toXlsxCell>[][] = [];
  const widths: number[] = [];
  for await (const row of rows) {
    data.push(row.map((cell) => toXlsxCell(cell, data.length === 0)));
    row.forEach((cell, at) => (widths[at] = Math.max(widths[at] ?? 8, String(cell ?? '').length)));
  }
  const columns = widths.map((width) => ({ width: Math.min(width + 2, 50) }));
  const file = await writeXlsxFile(data, { columns, stickyRowsCount: 1 }).toBuffer();
  const type = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';
  return new Response(new Uint8Array(file), { headers: downloadHeaders(fileName, '.xlsx', type) });
}

/**
 * Refused rows as they were in the file, each with its cause in a last column: a table to download,
 * mend and import again.
 */
export function rowsToMend(
  columns: Column[],
  fields: readonly Field[],
  refused: { cells: string[]; message: string | null }[],
): string[][] {
  // The causes from an earlier round are out of date.
  const kept = [...columns.entries()].filter(([, { header }]) => header !== PROBLEM_HEADER);
  // Our own labels spare the next import the questions that this one had to ask.
  const headers = kept.map(
    ([, { field, header }]) => fields.find(({ name }) => name === field)?.label ?? header,
  );
  return [
    [...headers, PROBLEM_HEADER],
    ...refused.map(({ cells, message }) => [...kept.map(([at]) => cells[at] ?? ''), message ?? '']),
  ];
}
