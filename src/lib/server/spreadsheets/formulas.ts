/** Keeps a spreadsheet program from running a CSV cell, in a way that can be undone exactly. */

// Text that already looks escaped is escaped again, so that reading removes only our apostrophe.
const FORMULA = /^'*(\s*[=+\-@＝＋－＠]|[\t\r])/;

export function escapeFormula(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

/** Also unwraps `="007"`, which other programs write to keep leading zeros. */
export function unescapeFormula(cell: string): string {
  if (cell.startsWith("'") && FORMULA.test(cell)) return cell.slice(1);
  return /^="([^"]*)"$/.exec(cell)?.[1] ?? cell;
}
