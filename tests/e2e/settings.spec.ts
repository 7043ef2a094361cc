import { expect, expectAccessible, press, test, visit } from './fixtures.ts';

test('an admin changes the settings on a phone', async ({ company, open }) => {
  const page = await open('phone', { as: company.admin });
  await visit(page, '/settings');
  await expectAccessible(page, 'settings');

  const country = page.getByLabel('Country of mobile numbers');
  const resend = page.getByLabel('once more after 24 hours');
  await country.selectOption('IE');
  await resend.uncheck();
  await press(page, 'Save');
  await expect(page.getByText('Settings saved.')).toBeVisible();
  await expect(resend).not.toBeChecked();

  await visit(page, '/settings');
  await expect(country).toHaveValue('IE');
  await expect(resend).not.toBeChecked();
  await expect(page.getByLabel('Time zone')).toHaveValue('Europe/London');
});
