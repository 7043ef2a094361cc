/** Decides which column holds which field, by header and by contents. */
import { Problem } from '$lib/problems';
import { invalidChoice, NONE, type Choices, type Question } from './choices';
import type { Field } from './fields';
import { cleanCell, columnLetter, isFilled, shorten, type GridRow } from './grid';
import { matchHeader, mentionsField, recognizes } from './headers';

const SAMPLED_CELLS = 20;
const SHOWN_CELLS = 3;
/** An invitation sent to one of these would let the wrong person in. */
const SOMEBODY_ELSE =
  /manager|supervisor|emergency|next of kin|parent|guardian|spouse|assistant|fax|vorgesetzt|notfall|responsable|urgence|emergencia/i;

export interface Column<Name extends string = string> {
  /** A, B, C ... as in a spreadsheet program. */
  letter: string;
  /** Empty if the file has none. */
  header: string;
  samples: string[];
  field: Name | null;
}

interface Candidate<Name extends string> {
  column: Column<Name>;
  field: Field<Name>;
  /** The header names the field. Otherwise only the contents look like it. */
  named: boolean;
  /** The column has cells, and they do not contradict its header. */
  usable: boolean;
  score: number;
}

function sampleCells(rows: GridRow[], index: number): string[] {
  const cells: string[] = [];
  for (const row of rows) {
    const cell = row.cells[index] ?? '';
    if (isFilled(cell) && cells.push(cell) === SAMPLED_CELLS) break;
  }
  return cells;
}

function weigh<Name extends string>(
  column: Column<Name>,
  cells: string[],
  field: Field<Name>,
): Candidate<Name>[] {
  const match = matchHeader(column.header, field);
  // Names and the like are too vague to be told by their looks where there is a header to go by.
  const byContents = field.recognize && (field.identifies || !column.header);
  const recognized = byContents ? cells.filter((cell) => recognizes(field, cell)) : [];
  const share = recognized.length / (cells.length || 1);
  const mentions = share > 0 && mentionsField(column.header, field);
  if (!match && !mentions && share < 0.5) return [];

  const usable = byContents ? share > 0 : cells.length > 0;
  const named = (match > 0 || mentions) && !SOMEBODY_ELSE.test(column.header);
  const score = (usable ? 4 : 0) + (named ? 2 + match : share);
  return [{ column, field, named, usable, score }];
}

/** The question for one field's column. A screen can also use it to offer any field for change. */
export function askColumn(field: Field, columns: Column[], choices: Choices = {}): Question {
  const name = `column_${field.name}`;
  const options = columns
    .filter(({ header, samples }) => header || samples.length > 0)
    .map(({ letter, header, samples }) => ({
      value: letter,
      label: `${shorten(header) || `Column ${letter}`} (${samples.join(', ') || 'empty'})`,
    }));
  return {
    name,
    text: `Which column holds “${field.label}”?`,
    options: [...options, { value: NONE, label: 'None of them' }],
    value: columns.find((column) => column.field === field.name)?.letter ?? NONE,
    answered: choices[name] !== undefined,
  };
}

/** Gives the field the column that was chosen for it. False if nothing was chosen. */
function applyChoice(field: Field, columns: Column[], choices: Choices): boolean {
  const letter = choices[`column_${field.name}`];
  if (letter === undefined || letter === NONE) return letter === NONE;
  const column = columns.find((column) => column.letter === letter);
  if (!column) throw invalidChoice(field.label);
  if (column.field) {
    throw new Problem('invalid_import_choice', {
      error: `Column ${letter} was chosen twice.`,
      userHint: 'Choose a different column for each question.',
    });
  }
  column.field = field.name;
  return true;
}

export function findColumns<Name extends string>(
  headers: string[],
  rows: GridRow[],
  fields: readonly Field<Name>[],
  choices: Choices,
): { columns: Column<Name>[]; questions: Question[] } {
  const width = rows.reduce((widest, row) => Math.max(widest, row.cells.length), headers.length);
  const columns: Column<Name>[] = [];
  const candidates: Candidate<Name>[] = [];
  for (let index = 0; index < width; index++) {
    const cells = sampleCells(rows, index);
    const column: Column<Name> = {
      letter: columnLetter(index),
      header: cleanCell(headers[index]),
      samples: cells.slice(0, SHOWN_CELLS).map(shorten),
      field: null,
    };
    columns.push(column);
    candidates.push(...fields.flatMap((field) => weigh(column, cells, field)));
  }

  const chosen = fields.filter((field) => applyChoice(field, columns, choices));
  const open = candidates.filter(({ field }) => !chosen.includes(field));
  const identifying = fields.filter((field) => field.identifies);
  const isFound = (field: Field) => columns.some((column) => column.field === field.name);

  for (const { column, field, named } of open.sort((a, b) => b.score - a.score)) {
    if (column.field || isFound(field)) continue;
    // Under a header that says something else, looks count only if there is nothing better:
    // a payroll number can pass for a mobile number.
    const hasBetter = identifying.slice(0, identifying.indexOf(field)).some(isFound);
    if (!named && column.header && (hasBetter || SOMEBODY_ELSE.test(column.header))) continue;
    column.field = field.name;
  }

  function isDoubtful(field: Field<Name>): boolean {
    if (chosen.includes(field) || (field.identifies && !identifying.some(isFound))) return true;
    const own = open.filter((candidate) => candidate.field === field);
    const taken = own.find(({ column }) => column.field === field.name);
    const rivals = own.filter(({ column, usable }) => !column.field && usable);
    if (taken?.named) return rivals.some(({ named }) => named);
    return rivals.length > 0 || Boolean(taken && (taken.column.header || !field.identifies));
  }

  const questions = fields.filter(isDoubtful).map((field) => askColumn(field, columns, choices));
  return { columns, questions };
}
