-- What the app asks about a session on every request.

-- What the app knows about those of the sessions that are admitted, by id. Each must be named together
-- with its token's user. In a company, the person is who that company knows them as, less any
-- identifier that nobody has proved.
create function private.describe_sessions(ids uuid[], auth_user_ids uuid[]) returns json
language plpgsql stable
set search_path = '' set plan_cache_mode = force_generic_plan set jit = off
-- By key, whatever size the tables had when the plan was made.
set enable_hashjoin = off set enable_mergejoin = off set enable_seqscan = off
as $$
begin
  return (
    select coalesce(json_object_agg(s.id, json_build_object(
      'id', s.id,
      'authUserId', s.auth_user_id,
      'method', s.method,
      'cap', s.cap,
      'channel', s.channel,
      'provedAt', s.proved_at,
      'expiresAt', s.expires_at,
      'endsWhenIdle', s.idle_limit is not null,
      'secondFactor', s.second_factor,
      'isStrong', s.is_strong,
      'isHalf', s.is_half,
      'user', json_build_object(
        'id', s.user_id,
        'fullName', coalesce(m.full_name, private.member_name(s.company_id, s.user_id), ''),
        'email', case when m.id is null then a.email else nullif(m.email, m.label) end,
        'mobileNumber', case when m.id is null then a.phone else nullif(m.phone, m.label) end
      ),
      'company', (
        select json_build_object(
          'id', id, 'name', name, 'timeZone', time_zone, 'defaultCountry', default_country,
          'workforce', workforce, 'language', language,
          'logoVersion', (select version from public.company_logos where company_id = id)
        )
        from public.companies where id = s.company_id
      ),
      'label', m.label,
      'language', m.language,
      'employeeId', (select id from public.employees where membership_id = m.id and deleted_at is null),
      'roles', coalesce(held.roles, '{}'),
      'modules', coalesce(conditions.open, held.modules, '{}'),
      'withheld', coalesce(conditions.unmet, '[]'),
      'permissions', coalesce(held.permissions, '{}')
    )), '{}')
    from unnest(ids, auth_user_ids) asked (id, auth_user_id)
    join private.admitted_sessions s using (id, auth_user_id)
    join private.accounts a on a.id = s.user_id
    left join public.memberships m on m.id = s.membership_id
    -- private.held_by(), written out so that the usual case is folded into this one query.
    left join lateral (
      select roles, modules, permissions from private.holdings
      where (membership_id, cap) = (m.id, s.cap) and s.word_id is null and not s.is_half
      union all
      select (given).* from private.weigh_word(s.word_id) where s.word_id is not null and not s.is_half
      union all
      select * from private.key_holding(s.user_id) where s.method = 'key'
      offset 0
    ) held on true
    left join lateral (
      select * from private.sift_modules(s.company_id, m.id, s.is_strong, held.modules)
      where exists (select from public.modules where company_id = s.company_id and has_conditions)
      offset 0
    ) conditions on true
  );
end;
$$;

-- Notes that sessions were seen. Each of `requests` is {id, address, user_agent, background}.
--
-- A page's own polling is not a person at work, so it does not hold off an idle limit. A row that
-- is locked is skipped: a later request will touch it, and two batches cannot deadlock.
create function private.touch_sessions(requests jsonb) returns void
language plpgsql set search_path = '' set plan_cache_mode = force_generic_plan set jit = off
-- By key, whatever size the tables had when the plan was made.
set enable_hashjoin = off set enable_mergejoin = off set enable_seqscan = off
as $$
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
$$;

-- Answers many requests in one call. Each also has a `user_id`, and the ids are those that its token
-- names. The result maps the id of each admitted session to its description.
create function public.look_up_sessions(requests jsonb) returns json
language plpgsql security definer set search_path = '' set plan_cache_mode = force_generic_plan set jit = off as $$
begin
  -- Losing a last-seen time in a crash is harmless, so nobody waits for the disk.
  perform set_config('synchronous_commit', 'off', true);
  perform private.touch_sessions(requests);
  return (
    select private.describe_sessions(array_agg(id), array_agg(user_id))
    from (select distinct * from jsonb_to_recordset(requests) r (id uuid, user_id uuid)) asked
  );
end;
$$;

call private.allow_only('public.look_up_sessions', 'service_role');
