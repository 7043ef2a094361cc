-- Codes, access tokens and refresh tokens. A request to the provider reads all that it needs in one
-- call, and makes all its changes in another.

create table private.tool_tokens (
  hash text primary key,
  tool_session_id uuid not null references private.tool_sessions on delete cascade,
  -- Shared by a code and all that descends from it.
  grant_id uuid not null,
  kind text not null,
  -- The library's own JSON, less the token and the person. It is text because a tool's nonce may hold a NUL.
  payload text not null,
  expires_at timestamptz not null,
  spent_at timestamptz
);

create index on private.tool_tokens (tool_session_id);
create index on private.tool_tokens (grant_id);
create index on private.tool_tokens (expires_at);

alter table private.tool_tokens enable row level security;

-- The tool, and either the browser's session or the token that was shown. Without a `client`, the tool
-- is the token's.
create function public.look_up_tool(
  sealed_by text, client uuid default null, session uuid default null, token_hash text default null
) returns json
language plpgsql security definer set search_path = '' set plan_cache_mode = force_generic_plan set jit = off
-- By key, whatever size the tables had when the plan was made.
set enable_hashjoin = off set enable_mergejoin = off set enable_seqscan = off
as $$
declare
  token private.tool_tokens := (select t from private.tool_tokens t where hash = token_hash and expires_at > now());
  held private.tool_sessions := (select t from private.tool_sessions t where id = token.tool_session_id);
begin
  if held.id is not null and not private.may_open(held.session_id, held.user_id, held.client_id) then
    delete from private.tool_sessions where id = held.id;
    held := null;
  end if;
  client := coalesce(client, held.client_id);

  return json_build_object(
    'keys_version', private.keys_version(sealed_by),
    'tool', (
      select private.describe_client(c) || jsonb_build_object(
        'revision', c.revision, 'label', m.label, 'company_id', m.company_id,
        'secret_hashes', array_remove(array[c.secret_hash, case when c.old_secret_until > now() then c.old_secret_hash end], null)
      )
      from private.tool_clients c join public.modules m on m.id = c.module_id where c.id = client
    ),
    'visitor', (
      select json_build_object(
        'user_id', s.user_id,
        'may_open', held.id is not null or private.may_open(s.id, s.user_id, client),
        'signed_in_at', floor(extract(epoch from coalesce(s.proved_at, s.created_at))),
        'sid', coalesce(held.id, (
          select id from private.tool_sessions where session_id = s.id and client_id = client and user_id = s.user_id
        ))
      )
      from private.sessions s where s.id = coalesce(held.session_id, session) and s.company_id is not null
    ),
    'token', (
      select json_build_object(
        'hash', token.hash, 'kind', token.kind, 'payload', token.payload, 'is_spent', token.spent_at is not null,
        'session', facts,
        'employee_number', (select employee_number from public.employees where id = (facts ->> 'employeeId')::uuid)
      )
      from private.sessions s, json_each(private.describe_sessions(array[s.id], array[s.auth_user_id])) described (id, facts)
      where s.id = held.session_id
    )
  );
end;
$$;

call private.allow_only('public.look_up_tool', 'service_role');

-- Each is {hash, grant_id, kind, payload, seconds}.
create function private.keep_tokens(tool_session uuid, issued jsonb) returns void
language plpgsql set search_path = '' as $$
begin
  insert into private.tool_tokens (hash, tool_session_id, grant_id, kind, payload, expires_at)
  select hash, tool_session, grant_id, kind, payload, now() + seconds * interval '1 second'
  from jsonb_to_recordset(issued) t (hash text, grant_id uuid, kind text, payload text, seconds int);
end;
$$;

-- False if the session may not open the tool, or the tool has changed since the app read it. The app
-- need not have looked the session up, so this notes where it was `seen`.
create function public.issue_tool_code(session uuid, seen jsonb, client uuid, revision int, issued jsonb)
returns boolean
language plpgsql security definer set search_path = '' as $$
declare
  person uuid := (select user_id from private.sessions where id = session);
  module public.modules;
  tool_session uuid;
begin
  select m.* into module from private.tool_clients c join public.modules m on m.id = c.module_id
  where c.id = client and c.revision = issue_tool_code.revision for key share of c;
  if not found or not private.may_open(session, person, client) then
    return false;
  end if;

  insert into private.tool_sessions (session_id, client_id, user_id) values (session, client, person)
  on conflict do nothing returning id into tool_session;
  if found then
    perform private.audit('tool.opened', client, module.name, company => module.company_id, actor => person);
  else
    select id into tool_session from private.tool_sessions
    where session_id = session and client_id = client and user_id = person for key share;
    if not found then
      return false;
    end if;
  end if;
  perform private.keep_tokens(tool_session, issued);
  perform private.touch_sessions(jsonb_build_array(seen || jsonb_build_object('id', session, 'background', false)));
  return true;
end;
$$;

call private.allow_only('public.issue_tool_code', 'service_role');

-- Exchanges and revocations take turns on the tool session, so no new token slips past a revocation.
create function private.lock_tool_session(token_hash text) returns private.tool_sessions
language plpgsql set search_path = '' as $$
declare
  held private.tool_sessions;
begin
  select * into held from private.tool_sessions
  where id = (select tool_session_id from private.tool_tokens where hash = token_hash) for no key update;
  return held;
end;
$$;

-- Ends a token with all that came from the same code.
create function public.revoke_tool_token(token_hash text) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.lock_tool_session(token_hash);
  delete from private.tool_tokens where grant_id = (select grant_id from private.tool_tokens where hash = token_hash);
end;
$$;

call private.allow_only('public.revoke_tool_token', 'service_role');

-- Spends a code or a refresh token for new tokens. True the first time only. A second use means that
-- somebody has a copy, and nobody can tell which of the two is the thief.
create function public.exchange_tool_token(token_hash text, issued jsonb) returns boolean
language plpgsql security definer set search_path = '' as $$
declare
  held private.tool_sessions := private.lock_tool_session(token_hash);
begin
  update private.tool_tokens set spent_at = now() where hash = token_hash and spent_at is null;
  if not found then
    perform public.revoke_tool_token(token_hash);
    return false;
  end if;
  perform private.keep_tokens(held.id, issued);
  return true;
end;
$$;

call private.allow_only('public.exchange_tool_token', 'service_role');

create function private.sweep_tool_tokens() returns void
language sql set search_path = '' as $$
  delete from private.tool_tokens where hash in (
    select hash from private.tool_tokens where expires_at < now() limit 50000 for update skip locked
  );
$$;
