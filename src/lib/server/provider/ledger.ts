/**
 * The library's storage. It would ask the database a dozen times in a row for one request. Instead it
 * reads facts that were fetched beforehand, and its writes are noted, to be made in one transaction
 * afterwards. Its sessions and grants are not stored at all: they follow from the Lanyard session.
 */
import { AsyncLocalStorage } from 'node:async_hooks';
import type { Adapter, AdapterPayload } from 'oidc-provider';
import { hashToken } from '../secrets';
import { amrOf } from './claims';
import type { Facts } from './facts';

const STORED = ['AuthorizationCode', 'AccessToken', 'RefreshToken'];

export interface Ledger extends Facts {
  /** As `private.keep_tokens` takes them. */
  issued: { hash: string; grant_id?: string; kind: string; payload: string; seconds?: number }[];
  /** The token that was shown is to end, with all that came from the same code. */
  isRevoked: boolean;
}

export const ledgers = new AsyncLocalStorage<Ledger>();

export function currentLedger(): Ledger {
  const ledger = ledgers.getStore();
  if (!ledger) throw new Error('The provider was used outside a request');
  return ledger;
}

function findClient(id: string, { tool }: Facts): AdapterPayload | undefined {
  if (tool?.client_id !== id) return undefined;
  return {
    client_id: id,
    redirect_uris: tool.redirect_uris,
    post_logout_redirect_uris: tool.post_logout_redirect_uris,
    grant_types: ['authorization_code', 'refresh_token'],
    // Either method admits the secret both in the body and as Basic.
    token_endpoint_auth_method: tool.public ? 'none' : 'client_secret_basic',
    client_secret: tool.public ? undefined : tool.secret_hashes.join(' '),
  };
}

function find(kind: string, id: string, facts: Facts): AdapterPayload | undefined {
  const { visitor, token } = facts;
  if (kind === 'Client') return findClient(id, facts);
  if (!visitor) return undefined;
  const accountId = visitor.user_id;
  if (kind === 'Session') return { accountId, loginTs: visitor.signed_in_at };
  if (!token) return undefined;

  const payload: AdapterPayload = JSON.parse(token.payload);
  if (kind === 'Grant') {
    const { clientId, scope } = payload;
    return { jti: id, accountId, clientId, openid: { scope } };
  }
  if (kind !== token.kind || hashToken(id) !== token.hash) return undefined;
  return {
    ...payload,
    jti: id,
    accountId,
    consumed: token.is_spent,
    sid: visitor.sid ?? undefined,
    authTime: visitor.signed_in_at,
    amr: amrOf(token.session),
  };
}

const nothing = async (): Promise<undefined> => undefined;

export const adapterFor = (kind: string): Adapter => ({
  find: async (id) => find(kind, id, currentLedger()),
  async upsert(id, payload, seconds) {
    if (!STORED.includes(kind)) return;
    currentLedger().issued.push({
      hash: hashToken(id),
      grant_id: payload.grantId,
      kind,
      payload: JSON.stringify({ ...payload, jti: undefined, accountId: undefined }),
      seconds,
    });
  },
  async revokeByGrantId() {
    currentLedger().isRevoked = true;
  },
  // Every exchange spends the token that was shown, in the transaction that stores the new ones.
  consume: nothing,
  // The library destroys no token without revoking its grant too.
  destroy: nothing,
  findByUid: nothing,
  findByUserCode: nothing,
});
