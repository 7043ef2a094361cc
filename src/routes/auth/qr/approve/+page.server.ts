import type { Access } from '$lib/server/http/access';
import { toProblem } from '$lib/server/http/failures';
import { action } from '$lib/server/http/pages';
import {
  approveQrLogin,
  denyQrLogin,
  inspectQrLogin,
  qrApproval,
  scannedQr,
} from '$lib/server/qr-login/phone';
import { displayName, memberOf } from '$lib/server/sessions/session';
import { redirect } from '@sveltejs/kit';
import type { Actions, PageServerLoad } from './$types';

export const _access: Access = 'member';

export const load: PageServerLoad = async (event) => {
  const query = event.url.searchParams;
  const answered = query.get('answered');
  if (answered) return { answered };

  const qr = { token: query.get('token') ?? '', signature: query.get('signature') ?? '' };
  try {
    const requester = await inspectQrLogin(event, qr, { markScanned: false });
    return { request: { qr, ...requester, as: displayName(memberOf(event)) } };
  } catch (thrown) {
    return { problem: toProblem(thrown, event).body };
  }
};

export const actions = {
  approve: action(qrApproval, async (event, approval) => {
    await approveQrLogin(event, approval);
    redirect(303, '?answered=approved');
  }),

  deny: action(scannedQr, async (event, qr) => {
    await denyQrLogin(event, qr);
    redirect(303, '?answered=denied');
  }),
} satisfies Actions;
