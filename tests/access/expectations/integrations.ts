import { ADMIN, ANYONE, but, MEMBERS, names, open, signsOut } from '../callers.ts';

// Nothing is ever sent here: the shared instance lists no private target.
const url = 'https://127.0.0.1/';
const terms = { redirect_uris: [url] };
const definition = { url, events: ['member.joined'] };

// What another company's admin can do with a real one is in tests/api.
const noClient = (input) => [ADMIN, input, but('client_not_found')];
const noWebhook = (input) => [ADMIN, input, but('webhook_not_found')];
const refusedAddress = (input) => [ADMIN, input, but('invalid_input')];
const [one, client, webhook] = [{ id: '$uuid' }, { client: '$uuid' }, { webhook: '$uuid' }];

export const ROUTES = {
  ...open(
    ...['GET', 'OPTIONS'].map((method) => `${method} /[x+2e]well-known/openid-configuration`),
    ...['authorize', 'logout', 'jwks', 'userinfo'].map((name) => `GET /oidc/${name}`),
    ...['authorize', 'logout', 'token', 'revoke', 'userinfo'].map((name) => `POST /oidc/${name}`),
    ...['jwks', 'token', 'revoke', 'userinfo'].map((name) => `OPTIONS /oidc/${name}`),
  ),
  'POST /oidc/sign-out': [ANYONE, {}, signsOut],
  'GET /api/admin/clients': [ADMIN],
  'POST /api/admin/clients': [ADMIN, { module: '$module', ...terms }],
  'PUT /api/admin/clients/[id]': noClient({ ...one, ...terms }),
  'DELETE /api/admin/clients/[id]': noClient(one),
  'POST /api/admin/clients/[id]/secret': noClient(one),
  'GET /api/admin/webhooks': [ADMIN],
  'POST /api/admin/webhooks': refusedAddress(definition),
  'PUT /api/admin/webhooks/[id]': refusedAddress({ ...one, ...definition }),
  'DELETE /api/admin/webhooks/[id]': noWebhook(one),
  'POST /api/admin/webhooks/[id]/secret': noWebhook(one),
  'POST /api/admin/webhooks/[id]/test': noWebhook(one),
  'POST /api/admin/webhooks/[id]/resend': noWebhook(one),
  'GET /api/admin/webhooks/[id]/deliveries': noWebhook(one),
};

export const PAGES = { ...open('/oidc/notice'), '/settings/integrations': [ADMIN] };

export const ACTIONS = {
  '/settings/access?/addClient': [ADMIN, { module: '$module', ...terms }],
  '/settings/access?/changeClient': noClient({ ...one, ...terms }),
  '/settings/access?/replaceClientSecret': noClient(one),
  '/settings/access?/deleteClient': noClient(one),
  '/settings/integrations?/addWebhook': refusedAddress(definition),
  '/settings/integrations?/changeWebhook': refusedAddress({ ...one, ...definition }),
  '/settings/integrations?/replaceWebhookSecret': noWebhook(one),
  '/settings/integrations?/deleteWebhook': noWebhook(one),
  '/settings/integrations?/testWebhook': noWebhook(one),
  '/settings/integrations?/resendToWebhook': noWebhook(one),
};

export const FUNCTIONS = {
  whom_to_ask: [MEMBERS],
  list_clients: [ADMIN],
  add_client: [ADMIN, { module: '$module', ...terms }],
  change_client: noClient({ ...client, ...terms }),
  replace_client_secret: noClient({ ...client, new_hash: '$word' }),
  delete_client: noClient(client),
  list_webhooks: [ADMIN],
  add_webhook: [ADMIN, { ...definition, sealed_secret: '$word' }],
  change_webhook: noWebhook({ ...webhook, ...definition }),
  replace_webhook_secret: noWebhook({ ...webhook, new_sealed: '$word' }),
  delete_webhook: noWebhook(webhook),
  list_deliveries: noWebhook({ ...webhook, page_size: 1 }),
  test_webhook: noWebhook(webhook),
  resend_deliveries: noWebhook(webhook),
};

export const SERVICE_FUNCTIONS = names(`
  claim_calls exchange_tool_token finish_call issue_tool_code look_up_tool look_up_webhook
  read_signing_keys revoke_tool_token rotate_signing_key`);

export const PRIVATE_TABLES = names(`
  calls signing_keys told_expiries told_last_days tool_clients tool_sessions tool_tokens touched_members webhooks`);
