SET local check_function_bodies = off;

DROP FUNCTION "public"."issue_tool_code"(uuid, uuid, uuid, integer, jsonb);

CREATE OR REPLACE FUNCTION private.authenticators_for (
  session private.live_sessions
)
  RETURNS TABLE (
    account_id      uuid,
    sealed_secret   text,
    recovery_hashes text[],
    takes_over      boolean
  )
  LANGUAGE sql
  STABLE
  ROWS 1
  SET search_path TO ''
  AS $function$
  select a.account_id, a.sealed_secret, a.recovery_hashes, a.account_id <> all (own)
  from private.factor_accounts(session.auth_user_id, session.word_id, session.membership_id) own
  join private.authenticators a on a.account_id = any (own || array(
    select unnest(private.trusted_stand_ins(d.membership_id)) from private.doors_of(session.auth_user_id, session.vintage) d
    where session.word_id is null and d.company_id = coalesce(session.company_id, d.company_id)
  ))
  order by 4;
$function$;

CREATE OR REPLACE FUNCTION private.claim_at_pace (
  sender private.senders,
  paces  jsonb,
  most   integer,
  codes  integer
)
  RETURNS jsonb
  LANGUAGE plpgsql
  SET search_path TO ''
  AS $function$
declare
  gap float8 := coalesce(60 / (paces -> sender.channel::text ->> 'per_minute')::float8, 0);
  -- A worker may come this late without losing time. Any more would let a burst through.
  free_from timestamptz := greatest(sender.free_at, now() - interval '0.1 seconds');
  messages jsonb := '[]';
begin
  if sender.slowed_until > now() then
    gap := greatest(gap * 2, 1);
  end if;
  -- Codes use up turns too, though a flood of them leaves no long debt.
  free_from := greatest(free_from, least(free_from + codes * gap * interval '1 second', now() + interval '1 minute'));
  -- One connection is kept for codes.
  most := least(
    most,
    private.free_connections(sender.channel, paces) - 1,
    floor(extract(epoch from now() - free_from) / nullif(gap, 0)) + 1
  );
  -- In trouble a single message finds out whether it is over, and the rest wait for the answer.
  if private.is_paused(sender) then
    most := least(most, 1);
    gap := 30;
  end if;

  -- Finding who is next asks every company, which somebody who waits for a code is spared.
  if most > 0 and free_from <= now() and exists (select from private.outbox where status in ('queued', 'sending') and not urgent) then
    messages := private.hand_out(private.next_in_turn(sender.channel, most));
  end if;
  if gap > 0 and codes + jsonb_array_length(messages) > 0 then
    -- Unless a refusal has set a pause in the meantime.
    update private.senders set free_at = free_from + jsonb_array_length(messages) * gap * interval '1 second'
    where channel = sender.channel and noted_at is not distinct from sender.noted_at;
  end if;
  return messages;
end;
$function$;

CREATE OR REPLACE FUNCTION private.connections_in_review (
  company uuid,
  most    integer
)
  RETURNS jsonb
  LANGUAGE sql
  STABLE
  SET search_path TO ''
  AS $function$
  select to_jsonb(array(
    select jsonb_build_object(
      'kind', 'in_review', 'what', what, 'id', id, 'since', since, 'detail', null,
      'user_id', null, 'name', name, 'identifier', null, 'may_act', true
    )
    from (
      select 'webhook', id, private.host_of(url), created_at from private.webhooks
      where company_id = company and private.needs_review(secret_seen_by)
      union all
      select 'tool', c.id, m.label, c.created_at from public.modules m join private.tool_clients c on c.module_id = m.id
      where m.company_id = company and c.secret_hash is not null and private.needs_review(c.secret_seen_by)
      union all
      select 'group', g.id, g.name, g.created_at from private.directory_groups g
      where g.company_id = company and g.issuers <> '{}' and private.is_mapping_held(g)
    ) connection (what, id, name, since)
    order by since desc limit most
  ));
$function$;

CREATE OR REPLACE FUNCTION private.doors_of (
  account uuid,
  vintage timestamp with time zone DEFAULT 'infinity'::timestamp WITH time zone
)
  RETURNS SETOF private.door
  LANGUAGE plpgsql
  STABLE
  ROWS 1
  SET search_path TO ''
  AS $function$
begin
  return query
    select id, company_id, user_id, null::uuid from public.memberships
    where user_id = account and came_in_person and min_vintage <= vintage
    union all
    select membership_id, company_id, user_id, id from private.words
    where stand_in_id = account and ended_at is null
    union all
    select w.membership_id, w.company_id, w.user_id, w.id
    from private.word_holders h join private.words w on w.id = h.word_id
    where h.account_id = account and h.min_vintage <= vintage and w.ended_at is null;
end;
$function$;

CREATE OR REPLACE FUNCTION private.hand_out (
  ids bigint[]
)
  RETURNS jsonb
  LANGUAGE plpgsql
  SET search_path TO ''
  AS $function$
declare
  messages jsonb;
begin
  if ids = '{}' then
    return '[]';
  end if;
  with taken as (
    -- Behind a quota an invitation can wait days for its first turn. Its own expiry ends it.
    select id, give_up_at <= now() and not (attempts = 0 and kind in ('invitation', 'invitation-backup')) as stale
    from private.outbox where id = any (ids) and status in ('queued', 'sending')
    for update skip locked
  ),
  claimed as (
    update private.outbox o
    set status = (case when stale then 'failed' else 'sending' end)::public.message_status,
        finished_at = case when stale then now() end,
        attempts = o.attempts + 1,
        held = false,
        last_tried_at = now(),
        due_at = now() + interval '1 minute'
    from taken where o.id = taken.id
    returning o.id, o.kind, o.recipient, o.company_id, o.user_id, o.subject_id, o.details, o.status,
      o.urgent
  )
  select coalesce(jsonb_agg(to_jsonb(claimed) || jsonb_build_object('auth_email', case
    -- Its code is made next. A text may yet be held back, and would leave the slot taken.
    when kind = 'sign-in-code' and private.channel_of(recipient) = 'mail' then public.hold_code_slot(user_id)
  end)), '[]')
  into messages from claimed where status = 'sending';
  return messages;
end;
$function$;

CREATE OR REPLACE FUNCTION private.invitations_to (
  account uuid
)
  RETURNS SETOF public.pending_invitations
  LANGUAGE plpgsql
  STABLE
  ROWS 1
  SET search_path TO ''
  AS $function$
begin
  return query
    select i.* from private.accounts a join public.pending_invitations i on i.identifier = any (array[a.email, a.phone])
    where a.id = account and i.status in ('pending', 'expired') and i.membership_id is not null;
end;
$function$;

CREATE OR REPLACE FUNCTION private.memberships_named (
  identifier text
)
  RETURNS SETOF public.memberships
  LANGUAGE plpgsql
  STABLE
  ROWS 1
  SET search_path TO ''
  AS $function$
declare
  theirs uuid[] := array(select membership_id from private.doors_of((private.find_account(identifier)).id));
begin
  return query
    select * from public.memberships m
    where (m.id = any (theirs) or identifier in (m.email, m.phone, m.sign_in_name))
      and (m.status <> 'invited' or theirs = '{}')
    order by m.id = any (theirs) desc, m.last_sign_in_at desc nulls last;
end;
$function$;

CREATE OR REPLACE FUNCTION private.note_what_issuers_hold (
  company uuid
)
  RETURNS void
  LANGUAGE sql
  SET search_path TO ''
  AS $function$
  update private.issuers i set could = today.holding
  from (
    select id, private.holding_of(id) as holding from public.memberships
    where id = any (array(select id from private.issuers where company_id = company)) and status = 'active'
  ) today
  where i.id = today.id and i.could <> today.holding
    and case when 'users:manage' = any ((i.could).permissions) then 'users:manage' else 'users:let_in' end
      = any ((today.holding).permissions);
$function$;

CREATE OR REPLACE FUNCTION private.offers_to (
  account uuid,
  proved  text DEFAULT NULL::text
)
  RETURNS SETOF public.pending_invitations
  LANGUAGE plpgsql
  STABLE
  ROWS 1
  SET search_path TO ''
  AS $function$
begin
  return query
    select * from private.invitations_to(account) i
    where private.status_now(i) = 'pending' and not private.is_held(i)
      and (i.identifier = proved or not private.has_removed(i.company_id, account))
    order by i.created_at;
end;
$function$;

CREATE OR REPLACE FUNCTION private.open_doors (
  account      uuid,
  vintage      timestamp with time zone,
  since        timestamp with time zone,
  only_company uuid
)
  RETURNS SETOF private.door
  LANGUAGE plpgsql
  STABLE
  ROWS 1
  SET search_path TO ''
  AS $function$
begin
  return query
    select distinct on (d.company_id) d.* from private.doors_of(account, vintage) d
    -- By key, even in a company that has grown since the plan was made.
    cross join lateral (select * from public.memberships where id = d.membership_id offset 0) m
    where m.status = 'active' and m.signed_out_at < since and d.company_id = coalesce(only_company, d.company_id)
      and not private.is_over(m.access_ends_on, m.company_id)
      and (d.word_id is null or not (private.weigh_word(d.word_id)).is_held)
    order by d.company_id, d.word_id nulls first;
end;
$function$;

CREATE OR REPLACE FUNCTION private.password_accounts (
  identifier text
)
  RETURNS SETOF private.accounts
  LANGUAGE sql
  STABLE
  ROWS 1
  SET search_path TO ''
  AS $function$
  select a.* from (
    select (private.find_account(identifier)).id, 0
    union all
    select w.stand_in_id, m.ordinality from private.memberships_named(identifier) with ordinality m
    join private.words w on w.membership_id = m.id and w.ended_at is null
  ) named (id, position)
  join private.accounts a using (id)
  where a.password_seal is not null
  order by position limit 3;
$function$;

CREATE OR REPLACE FUNCTION private.touch_sessions (
  requests jsonb
)
  RETURNS void
  LANGUAGE plpgsql
  SET search_path TO ''
  SET plan_cache_mode TO 'force_generic_plan'
  SET jit TO 'off'
  SET enable_hashjoin TO 'off'
  SET enable_mergejoin TO 'off'
  SET enable_seqscan TO 'off'
  AS $function$
begin
  with stale as (
    select s.id, r.address, r.user_agent
    from jsonb_to_recordset(requests) r (id uuid, address inet, user_agent text, background boolean),
      lateral (
        select id from private.sessions s
        where s.id = r.id
          and (s.last_seen_at < now() - interval '30 seconds' or s.address is distinct from r.address)
          and (s.idle_limit is null or not r.background and s.last_seen_at + s.idle_limit > now())
          and s.ended_at is null
        for no key update skip locked
      ) s
  )
  update private.sessions s
  set last_seen_at = now(), address = stale.address, user_agent = stale.user_agent
  from stale where s.id = stale.id;
end;
$function$;

CREATE OR REPLACE FUNCTION public.claim_messages (
  most       integer,
  per_minute integer DEFAULT 60,
  paces      jsonb   DEFAULT '{}'::jsonb
)
  RETURNS jsonb
  LANGUAGE plpgsql
  SECURITY DEFINER
  SET search_path TO ''
  AS $function$
declare
  allowance float8;
  sender private.senders;
  codes jsonb := '[]';
  paced jsonb := '[]';
begin
  -- Nearly every poll finds nothing, and the lock below would make it wait for the disk.
  if not exists (select from private.outbox where status in ('queued', 'sending') and due_at <= now()) then
    return '[]';
  end if;

  select least(
    greatest(per_minute / 30.0, 1),
    tokens + greatest(extract(epoch from now() - counted_at), 0) * per_minute / 60
  )
  into allowance from private.send_pace for update;

  for sender in select * from private.senders loop
    codes := codes || private.hand_out(array(
      select id from private.due_messages where urgent and channel = sender.channel order by id
      limit greatest(least(most - jsonb_array_length(codes), private.free_connections(sender.channel, paces)), 0)
    ));
  end loop;

  -- In either order, so that neither channel always has first call on the ceiling.
  for sender in select * from private.senders order by random() loop
    paced := paced || private.claim_at_pace(
      sender, paces,
      least(most - jsonb_array_length(codes), floor(allowance))::int - jsonb_array_length(paced),
      (
        select count(*)::int from jsonb_array_elements(codes) code
        where private.channel_of(code ->> 'recipient') = sender.channel
      )
    );
  end loop;

  if paced <> '[]' then
    update private.send_pace set tokens = allowance - jsonb_array_length(paced), counted_at = now()
    where only_row;
  end if;
  return codes || paced;
end;
$function$;

CREATE OR REPLACE FUNCTION public.issue_tool_code (
  session  uuid,
  seen     jsonb,
  client   uuid,
  revision integer,
  issued   jsonb
)
  RETURNS boolean
  LANGUAGE plpgsql
  SECURITY DEFINER
  SET search_path TO ''
  AS $function$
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
$function$;

REVOKE ALL ON FUNCTION "public"."issue_tool_code"(uuid, jsonb, uuid, integer, jsonb) FROM PUBLIC, "anon", "authenticated";

CREATE OR REPLACE FUNCTION public.look_up_sessions (
  requests jsonb
)
  RETURNS json
  LANGUAGE plpgsql
  SECURITY DEFINER
  SET search_path TO ''
  SET plan_cache_mode TO 'force_generic_plan'
  SET jit TO 'off'
  AS $function$
begin
  -- Losing a last-seen time in a crash is harmless, so nobody waits for the disk.
  perform set_config('synchronous_commit', 'off', true);
  perform private.touch_sessions(requests);
  return (
    select private.describe_sessions(array_agg(id), array_agg(user_id))
    from (select distinct * from jsonb_to_recordset(requests) r (id uuid, user_id uuid)) asked
  );
end;
$function$;

CREATE OR REPLACE FUNCTION public.my_account()
  RETURNS jsonb
  LANGUAGE plpgsql
  STABLE
  SECURITY DEFINER
  SET search_path TO ''
  AS $function$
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
$function$;

CREATE OR REPLACE FUNCTION public.needs_attention (
  most integer DEFAULT 100
)
  RETURNS jsonb
  LANGUAGE plpgsql
  STABLE
  SECURITY DEFINER
  SET search_path TO ''
  SET plan_cache_mode TO 'force_custom_plan'
  SET jit TO 'off'
  SET enable_seqscan TO 'off'
  AS $function$
declare
  session private.live_sessions := private.require_permission('users:let_in');
  company uuid := session.company_id;
  today date := private.today_in(company);
  manages boolean := public.has_permission('users:manage');
  is_admin boolean := 'admin' = any ((private.held_by(session)).roles);
begin
  most := least(most, 1000);
  return to_jsonb(array(
    select jsonb_build_object(
      'kind', item.kind, 'what', item.what, 'id', item.id, 'since', item.since, 'detail', item.detail,
      'user_id', m.user_id, 'name', coalesce(nullif(m.full_name, ''), m.email, m.phone, private.member_name(company, item.id)),
      'identifier', coalesce(m.email, m.phone), 'may_act', case item.what
        when 'key' then is_admin else private.has_authority_over(session, m.id)
      end
    )
    from (
      (
        select 'help'::public.attention_kind, null, null::uuid, membership_id, asked_at, null from private.help_calls
        where company_id = company and (manages or private.has_authority_over(session, membership_id))
        order by asked_at desc limit most
      )
      union all
      select
        case when d.kind in ('invitation', 'import') or v.is_held or v.falls_short then 'held' else 'in_review' end::public.attention_kind,
        d.kind::text, d.id, d.membership_id, d.since,
        (select private.name_in_history(company, user_id) from private.issuers where id = d.issuer)
      from (
        select * from (select distinct on (id) * from private.in_doubt(company) where manages) once
        -- What is unused is held for certain, so it goes first.
        order by exists (select from private.words w where w.id = once.id and w.used_at is not null), kind desc, since
        limit most
      ) d, private.weigh_word(d.id) v
      where d.kind >= 'invitation' or v.is_orphaned or v.falls_short
      union all
      (
        select 'leaver', null, null, m.id, e.created_at, null
        from public.employees e join public.memberships m on m.id = e.membership_id
        where manages and e.company_id = company and e.status = 'terminated' and m.status = 'active' limit most
      )
      union all
      (
        select 'last_day', case when access_ends_on < today then 'ended' else 'ending' end, null, id,
          access_ends_on::timestamp at time zone 'UTC', access_ends_on::text
        from public.memberships
        where manages and company_id = company and status = 'active' and access_ends_on between today - 3 and today + 14
        order by access_ends_on limit most
      )
      union all
      (
        select 'locked_card', null, c.id, w.membership_id, c.created_at, null
        from private.cards c join private.words w using (id)
        where manages and c.company_id = company and c.revoked_at is null and c.wrong_pins >= 5 limit most
      )
      union all
      (
        select 'bounce', delivery::text, id, membership_id, created_at, delivery_detail from public.pending_invitations
        where manages and company_id = company and status = 'pending' and delivery >= 'bounced' and expires_at > now()
        order by created_at desc limit most
      )
      union all
      (
        select 'stuck', reason::text, id, membership_id, created_at, null from private.unanswered
        where manages and company_id = company and reason > 'failed' limit most
      )
    ) item (kind, what, id, membership_id, since, detail)
    left join public.memberships m on m.id = item.membership_id
    order by item.kind, case item.kind when 'last_day' then item.since end, item.since desc
  )) || case when is_admin and manages then private.connections_in_review(company, most) else '[]' end;
end;
$function$;

GRANT EXECUTE ON FUNCTION "public"."issue_tool_code"(uuid, jsonb, uuid, integer, jsonb) TO "service_role";
