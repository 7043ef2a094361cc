-- Passwords. Auth hashes and checks them; the seal on the account says whether the owner chose the
-- current one through Lanyard.

-- The accounts whose password may be meant by a name: the one that has proved it, and the stand-ins
-- of members who go by it and chose a password on their company's word.
create function private.password_accounts(identifier text) returns setof private.accounts
language sql stable rows 1 set search_path = '' as $$
  select a.* from (
    select (private.find_account(identifier)).id, 0
    union all
    select w.stand_in_id, m.ordinality from private.memberships_named(identifier) with ordinality m
    join private.words w on w.membership_id = m.id and w.ended_at is null
  ) named (id, position)
  join private.accounts a using (id)
  where a.password_seal is not null
  order by position limit 3;
$$;

-- Takes one try from each allowance that it concerns. Returns the addresses to check the password
-- against, and those allowances.
create function public.begin_password_try(identifier text, client jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  allowance record;
  wait int;
  emails text[] := '{}';
  taken text[] := '{}';
begin
  for allowance in
    select coalesce(private.counted_as(identifier, a.id, client), identifier) as counted,
      array_remove(array_agg(a.auth_email), null) as emails
    from (select) one left join private.password_accounts(identifier) a on true
    group by 1 order by 1
  loop
    wait := coalesce(
      case when allowance.counted = identifier then private.rate_wait('failures_by_address', private.failing_at('password', client)) end,
      private.rate_take('password_tries', allowance.counted)
    );
    if wait is null then
      emails := emails || allowance.emails;
      taken := taken || allowance.counted;
    end if;
  end loop;
  if taken = '{}' then
    return private.refusal('too_many_tries', wait);
  end if;
  return jsonb_build_object('auth_emails', emails, 'taken', taken);
end;
$$;

call private.allow_only('public.begin_password_try', 'service_role');

create function public.refund_password_try(taken text[]) returns void
language sql security definer set search_path = '' as $$
  select private.rate_refund('password_tries', counted) from unnest(taken) counted;
$$;

call private.allow_only('public.refund_password_try', 'service_role');

create function public.admit_by_password(candidate jsonb, identifier text) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  account private.accounts;
  counted text;
begin
  perform private.queue_at_door((candidate ->> 'user_id')::uuid);
  select * into account from private.password_accounts(identifier) a
  where a.id = (candidate ->> 'user_id')::uuid and a.password_seal = private.password_digest(a.id);
  if not found then
    return private.record_failure((private.find_account(identifier)).id, 'password', 'wrong_password', candidate);
  end if;

  counted := private.counted_as(identifier, account.id, candidate);
  -- A company can name a stand-in after anybody, so its password buys no guesses at theirs.
  if identifier in (account.email, account.phone) then
    perform private.rate_clear('{password_tries}', counted);
  else
    perform private.rate_refund('password_tries', counted);
  end if;
  return private.admit_session(candidate, 'password', vintage => account.password_vintage);
end;
$$;

call private.allow_only('public.admit_by_password', 'service_role');

-- Changing a password takes three steps. First the owner announces it, which lets Auth's write
-- past keep_credentials() for a moment. Returns the account's Auth address.
create function public.open_password_change() returns text
language sql security definer set search_path = '' as $$
  update private.accounts set password_opened_until = now() + interval '30 seconds'
  where id = (select auth_user_id from private.require_fresh_proof())
  returning auth_email;
$$;

call private.allow_only('public.open_password_change', 'authenticated');

-- Then, once Auth has written, the app shuts that gap and learns which hash is in place.
create function public.close_password_change(user_id uuid) returns text
language sql security definer set search_path = '' as $$
  update private.accounts set password_opened_until = null where id = user_id
  returning private.password_digest(id);
$$;

call private.allow_only('public.close_password_change', 'service_role');

-- Last, having seen that the new password opens that hash, the app seals it. If Auth has ended its
-- side of the session on the way, the session carries on as `successor_id`.
create function public.seal_password(session_id uuid, digest text, successor_id uuid default null) returns void
language plpgsql security definer set search_path = '' as $$
declare
  session private.live_sessions;
begin
  perform private.queue_at_door(auth_user_id) from private.sessions where id = session_id;
  select * into session from private.live_sessions where id = session_id;
  if not found then
    perform private.refuse(401, 'session_ended');
  end if;

  update private.accounts set password_seal = digest, password_vintage = session.vintage where id = session.auth_user_id;
  -- It replaces any that they chose when they were let in before.
  update private.accounts set password_seal = null
  where id <> session.auth_user_id and id in (
    select stand_in_id from private.words join private.doors_of(session.auth_user_id, session.vintage) using (membership_id)
  );
  delete from private.challenges where user_id = session.auth_user_id and purpose = 'reset';
  perform private.end_sessions(array_remove(private.sessions_beside(session), session.id), 'password_changed', session.id);

  insert into private.sessions
  select (jsonb_populate_record(s, jsonb_build_object('id', successor_id, 'channel', gen_random_uuid()))).*
  from private.sessions s where s.id = session.id and successor_id is not null;
  perform private.notice_of(session, 'password');
  perform private.audit_at_door('password.changed', session.user_id, session.company_id, to_jsonb(session), null);
end;
$$;

call private.allow_only('public.seal_password', 'service_role');
