import type { Access } from '$lib/server/http/access';
import { endpoint } from '$lib/server/http/endpoint';
import { inspectQrLogin, qrRequester, scannedQr } from '$lib/server/qr-login/phone';

export const _access: Access = 'member';

export const POST = endpoint(
  {
    summary: 'Mark a QR login as scanned and see who is asking',
    body: scannedQr,
    answer: qrRequester,
  },
  (event, { body }) => inspectQrLogin(event, body, { markScanned: true }),
);
