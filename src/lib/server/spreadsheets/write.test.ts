import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { csvResponse, readTable, xlsxResponse } from '.';

const fields = [
  { name: 'id', label: 'Id', headers: [] },
  { name: 'text', label: 'Text', headers: [] },
];
const readBack = async (response) =>
  (await readTable(await response.bytes(), fields)).rows.map(({ cells }) => cells);

test('a CSV starts with a byte order mark and keeps formulas as text', async () => {
  const response = csvResponse('list', [['=1+1', '+44', ' @x', -3, null, 'a;b']]);
  expect(Buffer.from(await response.bytes()).toString()).toBe(
    `\ufeff'=1+1,'+44,' @x,-3,,"a;b"\r\n`,
  );
});

test('a CSV reads back as it was written', async () => {
  const text = fc.string({ unit: fc.constantFrom(...`'"=+-@＝,;\t\r\n 0é`) });
  await fc.assert(
    fc.asyncProperty(fc.array(text, { minLength: 1 }), async (texts) => {
      const rows = texts.map((cell) => ['007', cell]);
      expect(await readBack(csvResponse('list', [['Id', 'Text'], ...rows]))).toEqual(rows);
    }),
    { seed: 1 },
  );
});

test('a CSV takes rows as it is read, and lets go of them when it is cancelled', async () => {
  let closed = false;
  async function* endless() {
    try {
      for (;;) yield ['x'.repeat(1000)];
    } finally {
      closed = true;
    }
  }
  const reader = csvResponse('list', endless()).body.getReader();
  await reader.read();
  await reader.cancel();
  expect(closed).toBe(true);
});

test('a CSV whose rows fail does not look complete', async () => {
  function* failing() {
    yield ['Id'];
    throw new Error('connection lost');
  }
  await expect(csvResponse('list', failing()).text()).rejects.toThrow('connection lost');
});

test('any file name is safe in the header', () => {
  const { headers } = csvResponse('../Zoë\'s "list"\r\n\ud800', []);
  expect(headers.get('content-disposition')).toBe(
    `attachment; filename="_Zo__s _list_.csv"; filename*=UTF-8''_Zo%C3%AB%27s%20_list_.csv`,
  );
});

test('an xlsx keeps text as text', async () => {
  const rows = [
    ['007', '=1+1'],
    ['12345678901234567890', '<b>&_x0041_'],
  ];
  const response = await xlsxResponse('list', [['Id', 'Text'], ...rows]);
  const sheet = unzipSync(await response.clone().bytes())['xl/worksheets/sheet1.xml'];
  expect(strFromU8(sheet)).not.toContain('<f>');
  expect(await readBack(response)).toEqual(rows);
});
