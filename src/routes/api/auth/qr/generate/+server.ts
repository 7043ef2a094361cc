import type { Access } from '$lib/server/http/access';
import { endpoint } from '$lib/server/http/endpoint';
import { qrLogin, startQrLogin } from '$lib/server/qr-login/computer';

export const _access: Access = 'anyone';

export const POST = endpoint(
  { summary: 'Start a QR login, bound to this browser by a cookie', answer: qrLogin },
  startQrLogin,
);
