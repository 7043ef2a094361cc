import { readFileSync } from 'node:fs';
import { newEmail, nthMail } from '../support/people.ts';
import {
  enterCode,
  expect,
  expectAccessible,
  expectDashboard,
  follow,
  press,
  readQr,
  test,
  visit,
} from './fixtures.ts';

test('an admin imports 100 people and prints a handout, whose holder joins', async ({
  company,
  open,
}) => {
  const emails = Array.from({ length: 100 }, newEmail);
  const lines = [
    'Name,Email',
    ...emails.map((email, n) => `Example Worker ${n + 1},${email}`),
    'Broken,nobody@',
  ];
  const page = await open('desktop', { as: company.admin });
  await visit(page, '/users');
  await follow(page, 'Import a list');
  await page.getByLabel('Spreadsheet').setInputFiles({
    name: 'staff.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from(lines.join('\n')),
  });
  await press(page, 'Preview');
  await expect(page.getByRole('row', { name: 'Broken' })).toContainText(/102.*not a valid email/s);
  const download = page.waitForEvent('download');
  await follow(page, 'Download rows to mend');
  expect(readFileSync(await (await download).path(), 'utf8')).toContain('Broken,nobody@');
  await expectAccessible(page, 'import');

  await press(page, 'Invite 100 people');
  await expect(page.getByText('100 of 100 invited')).toBeVisible();
  await follow(page, 'See the invitations');
  await page.getByRole('searchbox').fill('Worker 100');
  await press(page, 'Search');
  await expect(page.getByRole('button', { name: 'Resend all 1', exact: true })).toBeVisible();
  await page.getByLabel('Select Example Worker 100').check();
  await expectAccessible(page, 'invitations');
  await follow(page, 'Print handouts for 1 selected');
  const { text } = await readQr(page);
  await expectAccessible(page, 'handouts');

  const phone = await open('phone');
  await visit(phone, text);
  await enterCode(phone, (await nthMail(emails[99])).digits, 'Join');
  await follow(phone, 'Skip for now');
  await expectDashboard(phone, 'Example Worker 100');
});

test('pasted addresses are previewed on a phone, and a column can be reassigned', async ({
  company,
  open,
}) => {
  const page = await open('phone', { as: company.admin });
  await visit(page, '/users/import');
  await page.getByLabel('Or paste addresses').fill(`Email,Role\n${newEmail()},Welder`);
  await press(page, 'Preview');
  await expect(page.getByText('There is no role called “Welder”.')).toBeVisible();
  await page.getByText('Change which column is which').click();
  await page.getByRole('combobox', { name: /roles/i }).selectOption('none');
  await expect(page.getByText('Will be invited: 1')).toBeVisible();
  await expectAccessible(page, 'import-phone');
  await press(page, 'Invite 1 person');
  await follow(page, 'See the invitations');
  await press(page, 'Cancel all 2');
  await press(page, 'Cancel them');
  await expect(page.getByText('1 invitation cancelled.')).toBeVisible();
});
