import { line, pageNumber } from '$lib/schemas';
import { readCatalogue } from '$lib/server/access/catalogue';
import { listMembers, memberSort } from '$lib/server/access/members';
import type { Access } from '$lib/server/http/access';
import { parseQuery } from '$lib/server/http/input';
import { loader } from '$lib/server/http/pages';
import { listInvitations } from '$lib/server/invitations/manage';
import { watch } from '$lib/server/live';
import { memberOf } from '$lib/server/sessions/session';
import { z } from 'zod';
import { invitationActions } from './invitation-actions.server';
import type { Actions, PageServerLoadEvent } from './$types';

export const _access: Access = 'users:manage';

const perPage = 25;

const view = z.object({
  search: line('the search', 200).default(''),
  sort: memberSort,
  page: pageNumber,
  invitations: pageNumber,
});

export const load = loader(async (event: PageServerLoadEvent) => {
  const member = memberOf(event);
  const { search, sort, page, invitations } = parseQuery(view, event.url);
  const [catalogue, members, pending] = await Promise.all([
    readCatalogue(member),
    listMembers(member, { search, sort, page, per_page: perPage }),
    listInvitations(member, { search, status: 'pending', page: invitations, per_page: perPage }),
    watch(member, 'users:manage'),
  ]);
  return { catalogue, members, pending, search, sort, perPage };
});

export const actions = invitationActions satisfies Actions;
