/** Finds the header row, and says which field a header names. */
import type { Field } from './fields';
import { cleanCell, isFilled, type GridRow } from './grid';

const SEARCHED_ROWS = 50;
/** Longer text is a note, and neither a header nor a value to recognise. */
const MAX_CELL_LENGTH = 320;
const FILLER = /\b(work|business|primary|staff|employee|your|required|optional|\d+)\b/g;

function toWords(text: string): string {
  const plain = text.toLowerCase().normalize('NFKD').replace(/\p{M}/gu, '');
  return plain.replace(/[^\p{L}\p{N}#]+/gu, ' ').trim();
}

function toKey(words: string): string {
  return words.replaceAll(' ', '');
}

const keysByField = new WeakMap<Field, string[]>();

function keysOf(field: Field): string[] {
  const keys = keysByField.get(field) ?? [field.label, ...field.headers].map(toWords).map(toKey);
  keysByField.set(field, keys);
  return keys;
}

/** 0 if the header is not the field's, and otherwise up to 1: more for a closer match. */
export function matchHeader(header: string, field: Field): number {
  if (header.length > MAX_CELL_LENGTH) return 0;
  const keys = keysOf(field);
  const exact = keys.indexOf(toKey(toWords(header)));
  if (exact >= 0) return 1 - exact / keys.length / 2;
  const bare = toWords(header.replace(/\(.*\)/, '')).replace(FILLER, '');
  return keys.includes(toKey(bare)) ? 0.25 : 0;
}

/** Whether one of the header's words names the field, as in "Email at home". */
export function mentionsField(header: string, field: Field): boolean {
  const words = toWords(header.slice(0, MAX_CELL_LENGTH)).split(' ');
  return words.some((word) => keysOf(field).includes(word));
}

export function recognizes(field: Field, cell: string): boolean {
  return cell.length <= MAX_CELL_LENGTH && Boolean(field.recognize?.(cleanCell(cell)));
}

export function isHeader(cell: string, fields: readonly Field[]): boolean {
  return isFilled(cell) && fields.some((field) => matchHeader(cell, field) > 0);
}

export function isIdentifier(cell: string, fields: readonly Field[]): boolean {
  return fields.some((field) => field.identifies && recognizes(field, cell));
}

/** The header row, if there is one. It is `certain` if it has headers that the fields list. */
export function findHeader(
  rows: GridRow[],
  fields: readonly Field[],
): { row: GridRow | undefined; certain: boolean } {
  const top = rows.slice(0, SEARCHED_ROWS);
  const width = (row: GridRow) => row.cells.filter(isFilled).length;
  let best: { row: GridRow; score: number } | undefined;
  const dataAt: number[] = [];

  for (const [at, row] of top.entries()) {
    if (row.cells.some((cell) => isIdentifier(cell, fields))) {
      // A title block may give one address to write to, but a second one starts the list.
      if (dataAt.push(at) === 2) break;
      continue;
    }
    const score = row.cells.filter((cell) => isHeader(cell, fields)).length;
    if (score > Math.max(best?.score ?? 0, dataAt.length)) best = { row, score };
  }

  // Headers in an unknown language: the first full row, with mere words above the first address.
  const [firstData = 0] = dataAt;
  const [above, data] = [top[firstData - 1], top[firstData]];
  const isUnknownHeader =
    above &&
    data?.cells.every(
      (cell, at) => !isIdentifier(cell, fields) || /^[^@\d]+$/.test(above.cells[at] ?? ''),
    ) &&
    top.slice(0, firstData - 1).every((row) => width(row) < width(above));

  if (best && !(isUnknownHeader && width(best.row) < width(above)))
    return { row: best.row, certain: true };
  return isUnknownHeader ? { row: above, certain: false } : { row: undefined, certain: true };
}
