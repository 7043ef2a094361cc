/** Reads a list of people from whatever file somebody has, given nothing but its bytes. */
import { Problem } from '$lib/problems';
import { isAddressList, readAddressList } from './address-list';
import { invalidChoice, NONE, type Choices, type Question } from './choices';
import { findColumns, type Column } from './columns';
import { readDelimited } from './delimited';
import { decodeText } from './encoding';
import type { Field } from './fields';
import {
  cleanCell,
  isFilled,
  MAX_FILE_BYTES,
  MAX_ROWS,
  shorten,
  type Grid,
  type GridRow,
} from './grid';
import { findHeader, isHeader, isIdentifier } from './headers';
import { refuseKnownBinary, refuseOtherText } from './unsupported';
import { readWorkbook } from './xlsx';

export interface Row<Name extends string = string> extends GridRow {
  /** Each field's cell, trimmed and on one line. Empty if the file has no such column. */
  values: Record<Name, string>;
  /** Set if the cells may have slipped into the wrong columns. Refuse the row with this message. */
  fault: string | null;
}

export interface Table<Name extends string = string> {
  format: 'csv' | 'tsv' | 'xlsx' | 'addresses';
  encoding: string | null;
  separator: string | null;
  sheet: string | null;
  headerLine: number | null;
  columns: Column<Name>[];
  /** Where the file is ambiguous. `rows` follows each question's `value`. */
  questions: Question[];
  /** Without titles, headers and blank rows. */
  rows: Row<Name>[];
}

type Source = Pick<Table, 'format' | 'encoding' | 'separator' | 'sheet' | 'questions'> & {
  grid: Grid;
};

const SAMPLE_ROWS = 20;
const MAX_SHEETS_COMPARED = 50;

function openText(bytes: Buffer, fields: readonly Field[], choices: Choices): Source {
  const { text: decoded, encoding, candidates } = decodeText(bytes, choices.encoding);
  // A list copied from a chat comes between code fences. Their lines stay, to be counted.
  const text = decoded.replace(/^```\w*$/gm, '');
  refuseOtherText(text);
  const questions: Question[] = [];
  if (candidates) {
    questions.push({
      name: 'encoding',
      text: 'The file does not say which alphabet it uses. Which of these is spelled correctly?',
      options: candidates.map(({ encoding, label, sample }) => ({
        value: encoding,
        label: `${cleanCell(sample)} – ${label}`,
      })),
      value: encoding,
      answered: choices.encoding !== undefined,
    });
  }
  const found = { encoding, sheet: null, questions };
  if (isAddressList(text)) {
    return { ...found, format: 'addresses', separator: null, grid: readAddressList(text) };
  }
  const isKnown = (cell: string) => isHeader(cell, fields) || isIdentifier(cell, fields);
  const { separator, rows } = readDelimited(text, isKnown);
  return {
    ...found,
    format: separator === '\t' ? 'tsv' : 'csv',
    separator,
    grid: { name: '', rows },
  };
}

/** 2 for a sheet with people on it, 1 for one with known headers only, 0 for any other. */
function rateSheet({ rows }: Grid, fields: readonly Field[]): number {
  const cells = rows.slice(0, SAMPLE_ROWS).flatMap((row) => row.cells.filter(isFilled));
  const hasHeaders = cells.some((cell) => isHeader(cell, fields));
  const identifiers = cells.filter((cell) => isIdentifier(cell, fields)).length;
  // A cover sheet often has one address to write to.
  if (identifiers > (hasHeaders ? 0 : 1)) return 2;
  return hasHeaders ? 1 : 0;
}

async function openWorkbook(
  bytes: Buffer,
  fields: readonly Field[],
  choices: Choices,
): Promise<Source> {
  const sheets = (await readWorkbook(bytes)).filter(({ rows }) => rows.length > 0);
  if (sheets.length === 0) throw new Problem('empty_file');
  const ratings = sheets.slice(0, MAX_SHEETS_COMPARED).map((sheet) => rateSheet(sheet, fields));
  const best = Math.max(...ratings);
  const answered = choices.sheet !== undefined;
  const grid = answered
    ? sheets.find(({ name }) => name === choices.sheet)
    : sheets[ratings.indexOf(best)];
  if (!grid) throw invalidChoice('sheet');

  const questions: Question[] = [];
  if (sheets.length > 1) {
    questions.push({
      name: 'sheet',
      text: 'The workbook has several sheets. Which one should be imported?',
      options: sheets.map(({ name }) => ({ value: name, label: name })),
      value: grid.name,
      answered,
    });
  }
  return { format: 'xlsx', encoding: null, separator: null, sheet: grid.name, questions, grid };
}

function chooseHeader(
  { rows, headers }: Grid,
  fields: readonly Field[],
  { header_line: answer }: Choices,
): { row?: GridRow; questions: Question[] } {
  if (headers) return { questions: [] };
  const guess = findHeader(rows, fields);
  if (answer === undefined && guess.certain) return { row: guess.row, questions: [] };

  const row = answer === undefined ? guess.row : rows.find(({ line }) => String(line) === answer);
  if (!row && answer !== NONE) throw invalidChoice('header_line');
  const options = rows
    .filter((other, at) => at < SAMPLE_ROWS / 2 || other === row)
    .map(({ line, cells }) => ({
      value: String(line),
      label: `Line ${line}: ${shorten(cells.filter(isFilled).join(', '))}`,
    }));
  const question = {
    name: 'header_line',
    text: 'Which line holds the column headings?',
    options: [...options, { value: NONE, label: 'There are no headings' }],
    value: String(row?.line ?? NONE),
    answered: answer !== undefined,
  };
  return { row, questions: [question] };
}

/** The rows below the header, less its repeats on each page of a report. */
function rowsBelow(header: GridRow, rows: GridRow[]): GridRow[] {
  const headings = header.cells.map(cleanCell);
  const isRepeat = ({ cells }: GridRow) =>
    headings.every((text, at) => cleanCell(cells[at]) === text);
  return rows.slice(rows.indexOf(header) + 1).filter((row) => !isRepeat(row));
}

/** Rows pushed past the header by an unquoted separator. If most are, a column just lacks a header. */
function findSlipped(header: GridRow, rows: GridRow[]): Set<GridRow> {
  const longer = rows.filter(({ cells }) => cells.slice(header.cells.length).some(isFilled));
  return new Set(longer.length > rows.length / 2 ? [] : longer);
}

/**
 * Reads CSV, TSV, xlsx or a pasted list of addresses into rows of the wanted fields. Anything that
 * cannot be read, or is past the limits, throws a `Problem`; judging the values is up to the caller.
 */
export async function readTable<Name extends string>(
  file: Uint8Array,
  fields: readonly Field<Name>[],
  choices: Choices = {},
): Promise<Table<Name>> {
  if (file.byteLength > MAX_FILE_BYTES) throw new Problem('file_too_large');
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.byteLength);
  refuseKnownBinary(bytes);
  const open = bytes.toString('hex', 0, 4) === '504b0304' ? openWorkbook : openText;
  const { grid, ...source } = await open(bytes, fields, choices);

  const header = chooseHeader(grid, fields, choices);
  const body = header.row ? rowsBelow(header.row, grid.rows) : grid.rows;
  if (body.length === 0) throw new Problem('empty_file');
  if (body.length > MAX_ROWS) throw new Problem('too_many_rows');

  const { columns, questions } = findColumns(
    grid.headers ?? header.row?.cells ?? [],
    body,
    fields,
    choices,
  );
  const positions = fields.map(({ name }) => ({
    name,
    at: columns.findIndex(({ field }) => field === name),
  }));
  const slipped = source.separator && header.row ? findSlipped(header.row, body) : null;
  const rows = body.map((row) => {
    const { line, cells } = row;
    const values = Object.fromEntries(
      positions.map(({ name, at }) => [name, cleanCell(cells[at])]),
    );
    const fault = slipped?.has(row)
      ? `The row has more cells than the headings. Put quotation marks around any text with “${source.separator}” in it.`
      : null;
    return { line, cells, values: values as Record<Name, string>, fault };
  });
  return {
    ...source,
    headerLine: header.row?.line ?? null,
    columns,
    questions: [...source.questions, ...header.questions, ...questions],
    rows,
  };
}
