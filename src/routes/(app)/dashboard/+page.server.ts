import { listRoleLabels, listTiles } from '$lib/server/access/catalogue';
import type { Access } from '$lib/server/http/access';
import { loader } from '$lib/server/http/pages';
import { memberOf } from '$lib/server/sessions/session';
import type { PageServerLoadEvent } from './$types';

export const _access: Access = 'member';

export const load = loader(async (event: PageServerLoadEvent) => {
  const member = memberOf(event);
  const [tiles, roleLabels] = await Promise.all([listTiles(member), listRoleLabels(member)]);
  return { tiles, roleLabels };
});
