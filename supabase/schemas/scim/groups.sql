-- A directory's groups.

create table private.directory_groups (
  id uuid primary key default gen_random_uuid(),
  company_id uuid not null references public.companies,
  name text not null check (length(name) between 1 and 256),
  external_id text check (length(external_id) <= 256),
  -- The admin who mapped it. See words/words.sql.
  issuers uuid[] not null default '{}',
  created_at timestamptz not null default now(),
  changed_at timestamptz not null default now(),
  made_by uuid references private.api_keys
);

create unique index on private.directory_groups (company_id, lower(name));

create table private.group_members (
  group_id uuid references private.directory_groups on delete cascade,
  membership_id uuid references public.memberships on delete cascade,
  primary key (group_id, membership_id)
);

create index on private.group_members (membership_id);

alter table private.directory_groups enable row level security;
alter table private.group_members enable row level security;

create function private.describe_group(g private.directory_groups, with_members boolean) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_strip_nulls(jsonb_build_object(
    'id', g.id, 'displayName', g.name, 'externalId', g.external_id, 'meta', private.scim_meta(g.created_at, g.changed_at),
    'members', case when with_members then array(
      select jsonb_build_object('value', membership_id, 'type', 'User') from private.group_members
      where group_id = g.id order by membership_id
    ) end
  ));
$$;

-- `hints` are as for users.
create function public.directory_groups(
  page_size int, skip int default 0, filter text default null, hints jsonb default '{}', with_members boolean default true
) returns jsonb
language plpgsql stable security definer set search_path = '' set plan_cache_mode = force_custom_plan as $$
declare
  company uuid := (private.require_directory()).company_id;
begin
  return (
    with candidates as materialized (
      select g as one, g.id, g.created_at from private.directory_groups g
      where g.company_id = company
        and (not hints ? 'id' or g.id = private.to_id(hints ->> 'id'))
        and (not hints ? 'displayName' or lower(g.name) = lower(hints ->> 'displayName'))
        and (not hints ? 'externalId' or g.external_id = hints ->> 'externalId')
    ),
    matching as materialized (
      select * from candidates
      where filter is null or private.fits_filter(private.describe_group(one, filter like '%"members"%'), filter)
    )
    select jsonb_build_object(
      'total', (select count(*) from matching),
      'resources', array(
        select private.describe_group(one, with_members)
        from (select one from matching order by created_at, id limit least(page_size, 1000) offset skip) page
      )
    )
  );
end;
$$;

call private.allow_only('public.directory_groups', 'authenticated');

create function private.group_of(session private.live_sessions, which uuid) returns private.directory_groups
language plpgsql stable set search_path = '' as $$
declare
  g private.directory_groups := (
    select one from private.directory_groups one where one.id = which and one.company_id = session.company_id
  );
begin
  if g.id is null then
    perform private.refuse(404, 'group_not_found');
  end if;
  return g;
end;
$$;

-- Without `which`, adds one. What `fields` leaves out stays as it is. With `is_whole`, whoever is not
-- `joining` leaves. Without it, the work does not grow with the group. Ids of nobody here are passed
-- over, or one person who was removed by hand would stop every later change.
create function public.save_directory_group(
  fields jsonb, joining uuid[], leaving uuid[], is_whole boolean, which uuid default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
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
$$;

call private.allow_only('public.save_directory_group', 'authenticated');

create function public.remove_directory_group(which uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  session private.live_sessions := private.begin_directory_change();
  old private.directory_groups := private.group_of(session, which);
  people uuid[] := array(select membership_id from private.group_members where group_id = which);
begin
  perform private.audit('group.deleted', which, old.name, private.gifts_of(which));
  delete from private.directory_groups where id = which;
  perform private.finish_access_change(old.company_id, private.take_back_gifts(old.company_id, people));
end;
$$;

call private.allow_only('public.remove_directory_group', 'authenticated');
