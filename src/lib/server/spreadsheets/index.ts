export { splitAddress } from './address-list';
export { choicesSchema, parseChoices, type Choices, type Question } from './choices';
export { askColumn, type Column } from './columns';
export { emailField, headerList, joinName, nameFields, type Field } from './fields';
export { cleanCell, MAX_FILE_BYTES, MAX_ROWS, shorten } from './grid';
export { readTable, type Row, type Table } from './read';
export { csvResponse, rowsToMend, xlsxResponse, type Cell, type Rows } from './write';
