-- What people see and change of their own account. None of it is open to a card, and on a
-- company's word the account is the stand-in's.

create function public.my_account() returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  session private.live_sessions := private.require_own_session();
  beside uuid[] := private.sessions_beside(session);
begin
  return (
    select jsonb_build_object(
      'email', mine.email,
      'phone', mine.phone,
      'signInName', (select coalesce(email, phone, sign_in_name) from public.memberships where id = session.membership_id),
      'isOnWord', private.is_stand_in(session),
      'hasPassword', a.password_seal is not null,
      'isFresh', private.is_fresh(session) and not private.must_show_factor(session),
      'recoveryCodesLeft', (
        select cardinality(recovery_hashes) from private.authenticators where account_id = a.id
      ),
      'offerPasskey', private.should_offer_passkey(session),
      'hasSso', exists (select from private.sso_identities i where i.user_id = a.id),
      'passkeys', array(
        select jsonb_build_object(
          'id', p.id, 'name', p.name, 'createdAt', p.created_at, 'lastUsedAt', p.last_used_at
        )
        from private.passkeys p where p.user_id = a.id and p.vintage <= session.vintage order by p.created_at
      ),
      'devices', array(
        select jsonb_build_object(
          'id', s.id, 'userAgent', s.user_agent, 'method', s.method, 'lastSeenAt', s.last_seen_at,
          'isThisOne', s.id = session.id
        )
        from private.live_sessions s where s.id = any (beside)
        order by s.id = session.id desc, s.last_seen_at desc limit 200
      )
    )
    from private.accounts a, private.identifiers_of(session) mine where a.id = session.auth_user_id
  );
end;
$$;

call private.allow_only('public.my_account', 'authenticated');

-- Changes what the session's company calls them.
create function public.rename_me(full_name text) returns void
language sql security definer set search_path = '' as $$
  select private.rename_member(membership_id, full_name) from private.require_own_session();
$$;

call private.allow_only('public.rename_me', 'authenticated');

-- Signs out one other device, or all of them.
create function public.end_my_sessions(only_session uuid default null) returns void
language plpgsql security definer set search_path = '' as $$
declare
  session private.live_sessions := private.require_own_session();
begin
  if private.end_sessions(
    array(select id from unnest(private.sessions_beside(session)) id where id = coalesce(only_session, id) and id <> session.id),
    'ended_by_owner', sparing => session.id
  ) then
    perform private.audit('sign_out.others', only_session);
  end if;
end;
$$;

call private.allow_only('public.end_my_sessions', 'authenticated');
