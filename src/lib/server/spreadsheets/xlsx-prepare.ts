/**
 * Rewrites a workbook's XML before read-excel-file sees it. That library allocates a full rectangle
 * up to the furthest cell, needs an address on every cell, and shows neither number formats nor
 * which sheets are hidden.
 */
import { Problem } from '$lib/problems';
import { columnLetter, MAX_COLUMNS, MAX_PARSED_ROWS, tooManyColumns } from './grid';
import { unpacksTooLarge } from './zip';

const MAX_CELLS = 3_000_000;
const MAX_ROW_TAGS = 200_000;

/** Stands in for a dropped tag, so that the text on its two sides cannot join into a new one. */
const NOTHING = '<x/>';
const PREFIX = '(?:[^\\s<>:]*:)?';
/** A row or cell tag, with the whole number that follows it, if one does. */
const ROW_OR_CELL = new RegExp(
  `<(${PREFIX})(row|c)(?=[\\s/>])([^>]*)(?:>|$)(?:<${PREFIX}v>(\\d{1,20})</${PREFIX}v>)?`,
  'g',
);

function tags(name: string): RegExp {
  return new RegExp(`<${PREFIX}${name}(?=[\\s/>])[^<>]*>`, 'g');
}

function attribute(name: string, value: string): (tag: string) => string | undefined {
  const pattern = new RegExp(`\\s${name}\\s*=\\s*["'](${value})["']`);
  return (tag) => pattern.exec(tag)?.[1];
}

const rowNumber = attribute('r', '\\d{1,9}');
const cellAddress = attribute('r', '[A-Z]{1,4}\\d+');
const cellStyle = attribute('s', '\\d+');
const cellType = attribute('t', '\\w+');
const formatId = attribute('numFmtId', '\\d+');
const formatCode = attribute('formatCode', '[^"]{1,100}');
const hiddenState = attribute('state', 'hidden|veryHidden');

type Padding = (digits: string) => string;

/** By style: how formats such as `00000` and `"E-"0000` show a number that is stored as 42. */
function readPaddings(styles: string): (Padding | undefined)[] {
  const formats = new Map<string | undefined, Padding>();
  for (const [tag] of styles.matchAll(tags('numFmt'))) {
    const code = formatCode(tag)?.replace(/&quot;|\\/g, '') ?? '';
    const [, prefix = '', zeros] = /^([A-Za-z+-]*)(0+)$/.exec(code) ?? [];
    if (zeros) formats.set(formatId(tag), (digits) => prefix + digits.padStart(zeros.length, '0'));
  }
  const cellFormats = styles.split('cellXfs', 2)[1] ?? '';
  return Array.from(cellFormats.matchAll(tags('xf')), ([tag]) => formats.get(formatId(tag)));
}

function columnNumber(address: string): number {
  const letters = [...address.replace(/\d+/, '')];
  return letters.reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0);
}

/** Closes the gaps between rows, and puts each row's true number into a new first column. */
function compactSheet(xml: string, paddings: (Padding | undefined)[]) {
  let [line, rows, filledRows, column, width] = [0, 0, 0, 0, 0];
  let filled = false;

  function rewrite(_tag: string, prefix: string, name: string, attributes: string, digits = '') {
    const empty = attributes.endsWith('/');
    if (name === 'row') {
      line = Number(rowNumber(attributes) ?? line + 1);
      if (empty) return NOTHING;
      [column, filled] = [0, false];
      if (++rows > MAX_ROW_TAGS) throw new Problem('too_many_rows');
      return `<${prefix}row><c r="A${rows}"><v>${line}</v></c>`;
    }
    const address = cellAddress(attributes);
    column = address ? columnNumber(address) : column + 1;
    if (empty) return NOTHING;
    if (column > MAX_COLUMNS) throw tooManyColumns(line);
    if (!filled && ++filledRows > MAX_PARSED_ROWS) throw new Problem('too_many_rows');
    [filled, width] = [true, Math.max(width, column)];

    const type = cellType(attributes) ?? 'n';
    const style = type === 'n' ? cellStyle(attributes) : undefined;
    const padded = style && digits && paddings[Number(style)]?.(digits);
    const kind = padded ? ' t="str"' : style ? ` s="${style}"` : ` t="${type}"`;
    const value = digits && `<v>${padded || digits}</v>`;
    return `<${prefix}c r="${columnLetter(column)}${rows}"${kind}>${value}`;
  }

  return { xml: xml.replace(ROW_OR_CELL, rewrite), cells: rows * (width + 1) };
}

function withoutHiddenSheets(workbook: Buffer): Buffer {
  // The library skips a sheet that has no name.
  const hide = (tag: string) => (hiddenState(tag) ? tag.replace(/\sname=/, ' was=') : tag);
  return Buffer.from(workbook.toString().replace(tags('sheet'), hide));
}

/** The parts with hidden sheets left out and every sheet compacted (see `compactSheet`). */
export function prepareParts(parts: Map<string, Buffer>): Record<string, Uint8Array> {
  const paddings = readPaddings(parts.get('xl/styles.xml')?.toString() ?? '');
  const prepared: Record<string, Uint8Array> = {};
  let cells = 0;
  for (const [name, content] of parts) {
    // Any part can be named as a sheet, so its contents decide and not its path.
    if (/[<:]sheetData[\s/>]/.test(content.toString('latin1'))) {
      const sheet = compactSheet(content.toString(), paddings);
      cells += sheet.cells;
      if (cells > MAX_CELLS) throw unpacksTooLarge();
      prepared[name] = Buffer.from(sheet.xml);
    } else {
      prepared[name] = name === 'xl/workbook.xml' ? withoutHiddenSheets(content) : content;
    }
  }
  return prepared;
}
