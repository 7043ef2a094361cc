/** The page that the hooks show in place of one that they refuse. */
import { isProblemCode, Problem } from '$lib/problems';
import type { Access } from '$lib/server/http/access';
import { loader } from '$lib/server/http/pages';
import type { PageServerLoadEvent } from './$types';

export const _access: Access = 'anyone';

// Scripts would find that the address in the browser belongs to another page.
export const csr = false;

export const load = loader(({ params, isSubRequest }: PageServerLoadEvent) => {
  if (!isSubRequest || !isProblemCode(params.code)) throw new Problem('not_found');
  const { error, userHint } = new Problem(params.code).body;
  return { message: error, userHint };
});
