import { readCatalogue } from '$lib/server/access/catalogue';
import type { Access } from '$lib/server/http/access';
import { action, loader } from '$lib/server/http/pages';
import {
  acceptImport,
  importDefaults,
  importRow,
  previewImport,
  recentImports,
  type Preview,
} from '$lib/server/invitations/import';
import { rosterFields } from '$lib/server/invitations/roster';
import { watch } from '$lib/server/live';
import { memberOf } from '$lib/server/sessions/session';
import {
  askColumn,
  csvResponse,
  parseChoices,
  rowsToMend,
  type Choices,
} from '$lib/server/spreadsheets';
import type { RequestEvent } from '@sveltejs/kit';
import { z } from 'zod';
import type { Actions, PageServerLoadEvent } from './$types';

export const _access: Access = 'users:manage';

export const load = loader(async (event: PageServerLoadEvent) => {
  const member = memberOf(event);
  const [catalogue, imports] = await Promise.all([
    readCatalogue(member),
    recentImports(member),
    watch(member, 'users:manage'),
  ]);
  return { catalogue, imports };
});

// Loose, because the answers to the reader's questions come as further fields.
const upload = importDefaults
  .extend({ file: z.file().or(z.literal('')).optional(), pasted: z.string().default('') })
  .loose();

async function readUpload(
  event: RequestEvent,
  { file, pasted, roles, modules, ...answers }: z.output<typeof upload>,
): Promise<{ preview: Preview; choices: Choices }> {
  const bytes = file && file.size > 0 ? await file.bytes() : Buffer.from(pasted);
  const pairs = Object.entries(answers).map(([name, value]) => [name, String(value)]);
  const choices = parseChoices(new URLSearchParams(pairs));
  return {
    choices,
    preview: await previewImport(memberOf(event), bytes, choices, { roles, modules }),
  };
}

export const actions = {
  preview: action(
    upload,
    async (event, form) => {
      const { preview, choices } = await readUpload(event, form);
      const { rows, columns, questions } = preview;
      const bad = rows.filter(({ outcome }) => outcome === 'error');
      const toMend = await csvResponse('rows', rowsToMend(columns, rosterFields, bad)).bytes();
      return {
        preview: {
          rows: z.array(importRow).parse(rows),
          questions,
          columnQuestions: rosterFields
            .map((field) => askColumn(field, columns, choices))
            .filter(({ name }) => !questions.some((asked) => asked.name === name)),
          mendUrl: `data:text/csv;base64,${Buffer.from(toMend).toString('base64')}`,
        },
      };
    },
    { megabytes: 10 },
  ),

  confirm: action(
    upload,
    async (event, form) => {
      const count = await acceptImport(memberOf(event), (await readUpload(event, form)).preview);
      return { message: `Inviting ${count} ${count === 1 ? 'person' : 'people'}.` };
    },
    { megabytes: 10 },
  ),
} satisfies Actions;
