SET local check_function_bodies = off;

DROP FUNCTION "private"."pass_over_old_expiries"(uuid, public.webhook_event[]);

DROP FUNCTION "public"."create_key"(text, text, text[], text[], text[], date);

DROP FUNCTION "public"."list_keys"();

CREATE TABLE "private"."told_last_days" (
  "membership_id" uuid NOT NULL,
  "last_day"      date NOT NULL,
  CONSTRAINT "told_last_days_pkey" PRIMARY KEY (membership_id, last_day)
);

ALTER TABLE "private"."told_last_days"
  ENABLE ROW LEVEL SECURITY;

ALTER TABLE "private"."api_keys"
  ADD COLUMN "for_directory" boolean NOT NULL DEFAULT false;

ALTER TABLE "private"."directory_groups"
  ADD COLUMN "made_by" uuid;

CREATE OR REPLACE FUNCTION private.may_fill (
  key   uuid,
  which uuid
)
  RETURNS boolean
  LANGUAGE sql
  STABLE
  SET search_path TO ''
  AS $function$
  select not exists (select from private.group_gifts where group_id = which)
    or exists (select from private.api_keys where id = key and for_directory);
$function$;

CREATE OR REPLACE FUNCTION private.member_for_webhooks (
  membership uuid
)
  RETURNS jsonb
  LANGUAGE plpgsql
  STABLE
  SET search_path TO ''
  SET plan_cache_mode TO 'force_generic_plan'
  SET jit TO 'off'
  SET enable_hashjoin TO 'off'
  SET enable_mergejoin TO 'off'
  SET enable_seqscan TO 'off'
  AS $function$
begin
  return (
    select jsonb_build_object(
      'user_id', user_id, 'full_name', full_name, 'email', nullif(email, label), 'phone', nullif(phone, label),
      'status', case when status = 'active' and private.is_over(access_ends_on, company_id) then 'ended' else status::text end,
      'access_ends_on', access_ends_on, 'language', language,
      'roles', array(
        select (select name from public.roles where id = role_id)
        from public.membership_roles where membership_id = membership order by 1
      ),
      'modules', array(
        select (select name from public.modules where id = module_id)
        from public.membership_modules where membership_id = membership order by 1
      )
    )
    from public.memberships where id = membership and status <> 'invited'
  );
end;
$function$;

CREATE OR REPLACE FUNCTION private.note_last_day (
  membership uuid,
  last_day   date
)
  RETURNS boolean
  LANGUAGE plpgsql
  SET search_path TO ''
  AS $function$
begin
  insert into private.told_last_days values (membership, last_day) on conflict do nothing;
  return found;
end;
$function$;

CREATE OR REPLACE FUNCTION private.pass_over_old_news (
  company uuid,
  events  public.webhook_event[]
)
  RETURNS void
  LANGUAGE sql
  SET search_path TO ''
  AS $function$
  insert into private.told_expiries
  select id from private.untold_expiries(company)
  where 'certification.expired' = any (events) and not private.is_listening(company, 'certification.expired')
  on conflict do nothing;

  select private.note_last_day(id, access_ends_on) from private.untold_last_days(company)
  where 'member.disabled' = any (events) and not private.is_listening(company, 'member.disabled');
$function$;

CREATE OR REPLACE FUNCTION private.relabel (
  session    private.live_sessions,
  membership uuid,
  identifier text
)
  RETURNS void
  LANGUAGE plpgsql
  SET search_path TO ''
  AS $function$
declare
  m public.memberships := (select one from public.memberships one where one.id = membership);
  is_email boolean := identifier like '%@%';
begin
  if identifier in (m.email, m.phone) then
    return;
  elsif exists (select from public.memberships where company_id = m.company_id and identifier in (email, phone)) then
    perform private.refuse(409, 'directory_address_taken');
  elsif m.came_in_person or nullif(case when is_email then m.email else m.phone end, m.label) is not null then
    return;
  end if;

  perform private.require_key_vouched(session);
  -- The new address would get what their groups give.
  perform private.refuse(403, 'not_the_directory') from private.group_members
  where membership_id = m.id and not private.may_fill(session.user_id, group_id);
  perform private.withdraw_invitation(m.id);
  update public.memberships
  set email = case when is_email then identifier else nullif(email, label) end,
      phone = case when is_email then nullif(phone, label) else identifier end,
      label = identifier
  where id = m.id;
  perform private.audit(
    'member.readdressed', m.user_id, private.member_name(m.company_id, m.user_id),
    jsonb_strip_nulls(jsonb_build_object('email', m.email, 'phone', m.phone)),
    jsonb_build_object(case when is_email then 'email' else 'phone' end, identifier)
  );
end;
$function$;

CREATE OR REPLACE FUNCTION private.tell_of_last_days()
  RETURNS void
  LANGUAGE plpgsql
  SET search_path TO ''
  AS $function$
declare
  company uuid;
begin
  for company in
    select distinct company_id from private.webhooks
    where 'member.disabled' = any (events) and exists (select from private.untold_last_days(company_id))
    order by 1 limit 10
  loop
    perform private.take_turn(company, shared => true);
    perform private.raise_event(
      company, 'member.disabled', user_id, private.member_for_webhooks(id) || '{"previous": {"status": "active"}}'
    )
    from (select * from private.untold_last_days(company) limit 500) batch where private.note_last_day(id, access_ends_on);
  end loop;
end;
$function$;

CREATE OR REPLACE FUNCTION private.tell_of_member()
  RETURNS TRIGGER
  LANGUAGE plpgsql
  SECURITY DEFINER
  SET search_path TO ''
  SET enable_seqscan TO 'off'
  SET jit TO 'off'
  AS $function$
declare
  was jsonb := new.was;
  is_now jsonb := private.member_for_webhooks(new.membership_id);
  person uuid := coalesce(is_now, was) ->> 'user_id';
begin
  delete from private.touched_members where transaction_id = new.transaction_id and membership_id = new.membership_id;
  if was is not distinct from is_now then
    return null;
  end if;
  if is_now ->> 'status' = 'ended' and (was -> 'status', was -> 'access_ends_on') is distinct from (is_now -> 'status', is_now -> 'access_ends_on') then
    perform private.note_last_day(new.membership_id, (is_now ->> 'access_ends_on')::date);
  end if;

  if was is null then
    perform private.raise_event(new.company_id, 'member.joined', person, is_now);
  elsif is_now is null then
    perform private.raise_event(new.company_id, 'member.removed', person, was);
  else
    -- Proving an address can move a membership to another account. Erasure must still find all of it.
    if was -> 'user_id' <> is_now -> 'user_id' then
      update private.calls set subject_id = person
      where subject_id = (was ->> 'user_id')::uuid and company_id = new.company_id;
    end if;
    perform private.raise_event(
      new.company_id,
      case when was ->> 'status' not in ('disabled', is_now ->> 'status') and is_now ->> 'status' <> 'active'
        then 'member.disabled' else 'member.changed'
      end::public.webhook_event,
      person,
      is_now || jsonb_build_object('previous', (
        select jsonb_object_agg(key, value) from jsonb_each(was) where value <> is_now -> key
      ))
    );
  end if;
  return null;
end;
$function$;

CREATE OR REPLACE FUNCTION private.untold_last_days (
  company uuid
)
  RETURNS SETOF public.memberships
  LANGUAGE sql
  STABLE
  SET search_path TO ''
  AS $function$
  select m.* from private.today_in(company) today, public.memberships m
  where m.company_id = company and m.status = 'active' and m.access_ends_on between today - 30 and today - 1
    and not exists (select from private.told_last_days where membership_id = m.id and last_day = m.access_ends_on);
$function$;

CREATE OR REPLACE FUNCTION public.add_webhook (
  url           text,
  events        public.webhook_event[],
  sealed_secret text
)
  RETURNS uuid
  LANGUAGE plpgsql
  SECURITY DEFINER
  SET search_path TO ''
  AS $function$
declare
  company uuid := private.company_of_admin();
  new private.webhooks;
begin
  perform private.take_turn(company);
  if (select count(*) from private.webhooks where company_id = company) >= 20 then
    perform private.refuse(409, 'too_many_webhooks');
  end if;
  perform private.pass_over_old_news(company, events);
  insert into private.webhooks (company_id, url, events, sealed_secret, secret_seen_by)
  values (company, url, events, sealed_secret, (private.current_session()).membership_id)
  returning * into new;
  perform private.audit('webhook.created', new.id, private.host_of(url), after => private.audited_webhook(new));
  return new.id;
end;
$function$;

CREATE OR REPLACE FUNCTION public.change_webhook (
  webhook uuid,
  url     text,
  events  public.webhook_event[]
)
  RETURNS void
  LANGUAGE plpgsql
  SECURITY DEFINER
  SET search_path TO ''
  AS $function$
declare
  old private.webhooks := private.own_webhook(webhook);
  new private.webhooks;
begin
  perform private.pass_over_old_news(old.company_id, events);
  update private.webhooks set url = change_webhook.url, events = change_webhook.events
  where id = webhook returning * into new;
  perform private.audit(
    'webhook.updated', webhook, private.host_of(url), private.audited_webhook(old), private.audited_webhook(new)
  );
end;
$function$;

CREATE OR REPLACE FUNCTION public.create_key (
  name          text,
  secret_hash   text,
  permissions   text[],
  roles         text[],
  modules       text[],
  expires_on    date    DEFAULT NULL::date,
  for_directory boolean DEFAULT false
)
  RETURNS uuid
  LANGUAGE plpgsql
  SECURITY DEFINER
  SET search_path TO ''
  AS $function$
declare
  session private.live_sessions := private.begin_key_change();
  key uuid := private.ensure_account(null);
begin
  perform private.refuse(400, 'unknown_permission', wanted) from unnest(permissions) wanted
  where wanted not in (select p.name from public.permissions p);
  if 'admin' = any (roles) then
    perform private.refuse(400, 'key_not_admin');
  elsif private.is_over(expires_on, session.company_id) then
    perform private.refuse(400, 'key_expired');
  end if;

  insert into private.api_keys (id, company_id, name, secret_hash, permissions, role_ids, module_ids, issuers, expires_on, for_directory)
  values (
    key, session.company_id, name, secret_hash, permissions, private.role_ids(session.company_id, roles),
    private.module_ids(session.company_id, modules), private.issuers_for(session), expires_on, for_directory
  );
  perform private.audit(
    'key.created', key, name,
    after => to_jsonb(private.key_holding(key)) || jsonb_build_object('expires_on', expires_on, 'for_directory', for_directory)
  );
  return key;
end;
$function$;

REVOKE ALL ON FUNCTION "public"."create_key"(text, text, text[], text[], text[], date, boolean) FROM PUBLIC, "anon", "service_role";

CREATE OR REPLACE FUNCTION public.list_keys()
  RETURNS TABLE (
    id            uuid,
    name          text,
    roles         text[],
    modules       text[],
    permissions   text[],
    made_by       text,
    in_review     boolean,
    expires_on    date,
    is_expired    boolean,
    created_at    timestamp with time zone,
    last_used_at  timestamp with time zone,
    for_directory boolean
  )
  LANGUAGE plpgsql
  STABLE
  SECURITY DEFINER
  SET search_path TO ''
  AS $function$
declare
  company uuid := private.company_of_admin();
begin
  return query
    select k.id, k.name, held.roles, held.modules, held.permissions,
      (select string_agg(private.name_in_history(i.company_id, i.user_id), ', ') from private.issuers i where i.id = any (k.issuers)),
      private.is_key_in_review(k.id), k.expires_on, not private.is_key_live(k.id), k.created_at,
      greatest(k.last_used_at, (select max(s.last_seen_at) from private.sessions s where s.user_id = k.id)), k.for_directory
    from private.api_keys k, private.key_holding(k.id) held
    where k.company_id = company and k.revoked_at is null order by k.created_at;
end;
$function$;

REVOKE ALL ON FUNCTION "public"."list_keys"() FROM PUBLIC, "anon", "service_role";

CREATE OR REPLACE FUNCTION public.map_group (
  which   uuid,
  roles   text[],
  modules text[]
)
  RETURNS void
  LANGUAGE plpgsql
  SECURITY DEFINER
  SET search_path TO ''
  AS $function$
declare
  session private.live_sessions := private.begin_access_change();
  company uuid := session.company_id;
  before jsonb := private.gifts_of(which);
  g private.directory_groups;
  people uuid[];
begin
  perform private.require_admin(session);
  g := private.group_of(session, which);
  delete from private.group_gifts where group_id = which;
  insert into private.group_gifts
  select which, role_id, null from unnest(private.role_ids(company, roles)) role_id
  union all select which, null, module_id from unnest(private.module_ids(company, modules)) module_id;
  update private.directory_groups set issuers = case when found then private.issuers_for(session) else '{}' end where id = which;
  update private.api_keys set for_directory = true
  where id = g.made_by and exists (select from private.group_gifts where group_id = which);

  perform private.audit('group.mapped', which, g.name, before, private.gifts_of(which));
  people := array(select membership_id from private.group_members where group_id = which);
  perform private.finish_access_change(company, private.take_back_gifts(company, people) || private.give_gifts(company, people));
end;
$function$;

CREATE OR REPLACE FUNCTION public.save_directory_group (
  fields   jsonb,
  joining  uuid[],
  leaving  uuid[],
  is_whole boolean,
  which    uuid    DEFAULT NULL::uuid
)
  RETURNS jsonb
  LANGUAGE plpgsql
  SECURITY DEFINER
  SET search_path TO ''
  AS $function$
declare
  session private.live_sessions := private.begin_directory_change();
  company uuid := session.company_id;
  old private.directory_groups;
  new private.directory_groups;
  refusal text;
begin
  if which is not null then
    old := private.group_of(session, which);
  end if;
  new := jsonb_populate_record(old, fields);
  if exists (
    select from private.directory_groups where company_id = company and lower(name) = lower(new.name) and id is distinct from which
  ) then
    perform private.refuse(409, 'name_taken', new.name);
  end if;
  insert into private.directory_groups (id, company_id, name, external_id, made_by)
  values (coalesce(which, gen_random_uuid()), company, new.name, new.external_id, session.user_id)
  on conflict (id) do update set name = excluded.name, external_id = excluded.external_id, changed_at = now()
  returning * into new;

  if is_whole then
    leaving := array(select membership_id from private.group_members where group_id = new.id except select unnest(joining));
  end if;
  joining := array(
    select distinct m.id from unnest(joining) person join public.memberships m on m.id = person and m.company_id = company
    where not exists (select from private.group_members where group_id = new.id and membership_id = person)
  );
  refusal := case
    when joining = '{}' then null
    when private.is_key_in_review(session.user_id) then 'key_in_review'
    when not private.may_fill(session.user_id, new.id) then 'not_the_directory'
  end;
  if refusal is not null then
    perform private.refuse(403, refusal) where which is null;
    joining := '{}';
  end if;

  with gone as (
    delete from private.group_members using unnest(leaving) person where group_id = new.id and membership_id = person
    returning membership_id
  )
  select array(select membership_id from gone) into leaving;
  insert into private.group_members select new.id, unnest(joining);

  perform private.audit_row(
    'group', new.id, new.name,
    case when which is not null then jsonb_strip_nulls(jsonb_build_object('name', old.name, 'external_id', old.external_id)) end,
    jsonb_strip_nulls(jsonb_build_object(
      'name', new.name, 'external_id', new.external_id,
      'joined', nullif(cardinality(joining), 0), 'left', nullif(cardinality(leaving), 0)
    ))
  );
  perform private.finish_access_change(
    company, private.take_back_gifts(company, leaving) || private.give_gifts(company, joining)
  );
  -- Those who were to leave have left all the same.
  return case when refusal is not null then private.refusal(refusal) else private.describe_group(new, is_whole) end;
end;
$function$;

ALTER TABLE "private"."directory_groups"
  ADD CONSTRAINT "directory_groups_made_by_fkey" FOREIGN KEY (made_by) REFERENCES private.api_keys(id);

ALTER TABLE "private"."told_last_days"
  ADD CONSTRAINT "told_last_days_membership_id_fkey" FOREIGN KEY (membership_id) REFERENCES public.memberships(id) ON DELETE CASCADE;

GRANT EXECUTE ON FUNCTION "public"."create_key"(text, text, text[], text[], text[], date, boolean) TO "authenticated";

GRANT EXECUTE ON FUNCTION "public"."list_keys"() TO "authenticated";

insert into private.chores (routine, every) values
  ('tell_of_last_days', '00:01:00')
on conflict (routine) do update set every = excluded.every;

-- The key that a directory has been using stays the directory's.
update private.directory_groups g set made_by = d.key_id from private.directories d where d.company_id = g.company_id;
update private.api_keys set for_directory = true
where id in (select made_by from private.directory_groups where id in (select group_id from private.group_gifts));
