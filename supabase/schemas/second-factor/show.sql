-- Showing a second factor: a code from an authenticator app, or a recovery code.

-- One that `takes_over` replaces the person's own, on an admin's let-in code. Showing it in the person's own session
-- starts a session on that word instead, which opens that company alone.
create function private.authenticators_for(session private.live_sessions)
returns table (account_id uuid, sealed_secret text, recovery_hashes text[], takes_over boolean)
language sql stable rows 1 set search_path = '' as $$
  select a.account_id, a.sealed_secret, a.recovery_hashes, a.account_id <> all (own)
  from private.factor_accounts(session.auth_user_id, session.word_id, session.membership_id) own
  join private.authenticators a on a.account_id = any (own || array(
    select unnest(private.trusted_stand_ins(d.membership_id)) from private.doors_of(session.auth_user_id, session.vintage) d
    where session.word_id is null and d.company_id = coalesce(session.company_id, d.company_id)
  ))
  order by 4;
$$;

create function public.has_app_to_ask(session_id uuid) returns boolean
language sql stable security definer set search_path = '' as $$
  select exists (select from private.authenticators_for(private.require_admitted(session_id)));
$$;

call private.allow_only('public.has_app_to_ask', 'service_role');

-- Tries on a company's word are counted apart, so that its issuer cannot use up the person's.
create function private.factor_tries_of(session private.live_sessions) returns text
language sql immutable set search_path = ''
return (case when session.word_id is null then session.auth_user_id else session.membership_id end)::text;

-- Takes a try before the app compares anything. A recovery code is too long to guess, and takes none.
create function public.begin_factor_try(session_id uuid, recovery_hash text default null) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  session private.live_sessions := private.require_admitted(session_id);
  counted text := private.factor_tries_of(session);
  wait int := case when recovery_hash is null then coalesce(
    private.rate_wait('factor_tries_daily', counted),
    private.rate_take('factor_tries', counted),
    private.rate_take('factor_tries_daily', counted)
  ) end;
begin
  if wait is not null then
    return private.refusal('too_many_tries', wait);
  end if;
  return to_jsonb(array(
    select to_jsonb(a) - 'recovery_hashes' from private.authenticators_for(session) a
    where recovery_hash is null or recovery_hash = any (recovery_hashes)
  ));
end;
$$;

call private.allow_only('public.begin_factor_try', 'service_role');

create function private.strengthen(session private.live_sessions, shown public.second_factor) returns void
language plpgsql set search_path = '' as $$
begin
  update private.sessions set second_factor = shown where id = session.id;
  perform private.note_arrival(session.id, to_jsonb(session)) where session.is_half;
end;
$$;

-- Spends the code, which the app found to be `account`'s. With no account, records that it was
-- nobody's. `candidate` is the session that takes over, if one does.
create function public.pass_second_factor(
  session_id uuid, account uuid default null, step bigint default null, recovery_hash text default null,
  candidate jsonb default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  shown public.second_factor := case when recovery_hash is null then 'app' else 'recovery_code' end;
  session private.live_sessions;
  former private.sessions;
begin
  perform private.queue_at_door(auth_user_id) from private.sessions where id = session_id;
  session := private.require_admitted(session_id);
  update private.authenticators a
  set last_step = coalesce(step, last_step), recovery_hashes = array_remove(a.recovery_hashes, recovery_hash)
  where a.account_id = account and (step > last_step or recovery_hash = any (a.recovery_hashes))
    and (account, candidate is not null) in (select account_id, takes_over from private.authenticators_for(session));
  if not found then
    return private.record_failure(session.user_id, session.method, 'wrong_app_code', to_jsonb(session), session.company_id);
  end if;

  if shown = 'app' then
    perform private.rate_refund(rule, private.factor_tries_of(session)) from unnest('{factor_tries, factor_tries_daily}'::text[]) rule;
  else
    perform private.notice_of(session, 'recovery_code');
  end if;
  if candidate is null then
    perform private.strengthen(session, shown);
    return private.describe_admission(session.id) || '{"isNew": false}';
  end if;

  update private.sessions set ended_at = now(), end_reason = 'taken_over' where id = session.id returning * into former;
  return private.admit_session(candidate, session.method, approver => former, second_factor => shown, not_after => session.expires_at);
end;
$$;

call private.allow_only('public.pass_second_factor', 'service_role');
