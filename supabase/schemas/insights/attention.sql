-- What a manager's home page asks them to do.

-- Most pressing first. What is `in_review` works, but its issuer has gone.
create type public.attention_kind as enum (
  'help', 'leaver', 'last_day', 'held', 'locked_card', 'bounce', 'stuck', 'in_review'
);

-- What an admin connected before they stopped being one. Each is mended on its own page.
create function private.connections_in_review(company uuid, most int) returns jsonb
language sql stable set search_path = '' as $$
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
$$;

-- The first `most` of each kind. A supervisor gets the calls for help that they can answer.
-- `id` is the thing that the mending button acts on, and `what` says which sort of trouble it is.
create function public.needs_attention(most int default 100) returns jsonb
language plpgsql stable security definer set search_path = '' set plan_cache_mode = force_custom_plan set jit = off
-- A `limit` makes reading a whole table look cheap, but most days there is nothing to stop at.
set enable_seqscan = off
as $$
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
$$;

call private.allow_only('public.needs_attention', 'authenticated');
