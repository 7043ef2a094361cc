import type { Access } from '$lib/server/http/access';

export const _access: Access = 'member';
