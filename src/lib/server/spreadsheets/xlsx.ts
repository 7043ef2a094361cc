/** Excel workbooks. */
import { zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import { Problem } from '$lib/problems';
import { isFilled, type Grid } from './grid';
import { unsupportedArchive } from './unsupported';
import { prepareParts } from './xlsx-prepare';
import { listZip, unpack, unpacksTooLarge } from './zip';

/** Cells can all point to one long shared string, so a small workbook can hold endless text. */
const MAX_CHARACTERS = 40_000_000;
const UNUSED_PART = /^xl\/(calcChain|pivot|drawings|charts|externalLinks|theme|comments)/;

const plainNumber = new Intl.NumberFormat('en', {
  useGrouping: false,
  maximumSignificantDigits: 15,
});

/** A number as Excel shows it, with every stored digit of a whole one and no exponent. */
function numberToText(stored: string): string {
  const number = Number(stored);
  if (/^-?\d+$/.test(stored) || !Number.isFinite(number)) return stored;
  return plainNumber.format(number);
}

function cellToText(cell: unknown): string {
  if (!(cell instanceof Date)) return String(cell ?? '');
  return Number.isNaN(cell.getTime()) ? '' : cell.toISOString().replace('T00:00:00.000Z', '');
}

async function parseWorkbook(bytes: Buffer): Promise<Grid[]> {
  const entries = listZip(bytes);
  const names = entries.map(({ name }) => name);
  if (!names.includes('xl/workbook.xml')) throw unsupportedArchive(names);

  const needed = entries.filter(
    ({ name }) => /\.(xml|rels)$/.test(name) && !UNUSED_PART.test(name),
  );
  const checked = zipSync(prepareParts(unpack(needed)), { level: 0 });
  const sheets = await readXlsxFile(checked.buffer, { trim: false, parseNumber: numberToText });

  let characters = 0;
  // A sheet that holds only a chart comes without data.
  return sheets.map(({ sheet, data = [] }) => ({
    name: sheet,
    rows: data.flatMap(([line, ...values]) => {
      const cells = values.map(cellToText);
      characters += cells.reduce((sum, cell) => sum + cell.length + 1, 1);
      if (characters > MAX_CHARACTERS) throw unpacksTooLarge();
      return cells.some(isFilled) ? [{ line: Number(line), cells }] : [];
    }),
  }));
}

/** The visible sheets, every cell as text and dates in ISO form. */
export async function readWorkbook(bytes: Buffer): Promise<Grid[]> {
  try {
    return await parseWorkbook(bytes);
  } catch (error) {
    // Damage surfaces as any kind of error, from the zip directory down to a cell's XML.
    throw error instanceof Problem ? error : new Problem('unreadable_file');
  }
}
