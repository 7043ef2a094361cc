import { checkbox } from '$lib/input/schemas';
import { action } from '$lib/server/http/pages';
import { createKey, keyTerms, revokeKey } from '$lib/server/keys/manage';
import { memberOf } from '$lib/server/sessions/session';
import { z } from 'zod';

export const keyActions = {
  createKey: action(keyTerms.extend({ for_directory: checkbox }), (event, terms) =>
    createKey(memberOf(event), terms),
  ),

  revokeKey: action(z.object({ id: z.guid(), adopt: checkbox }), async (event, { id, adopt }) => {
    await revokeKey(memberOf(event), id, adopt);
    return { message: 'The key is revoked.' };
  }),
};
