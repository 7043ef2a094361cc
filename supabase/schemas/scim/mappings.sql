-- The roles and modules that a group gives. They are an admin's word, and not the key's.
--
-- They become ordinary grants, so nothing that judges access knows of groups. Only active members are
-- given any: an invitation offers no more than its key could, and the rest follows as it is accepted.

create table private.group_gifts (
  group_id uuid not null references private.directory_groups on delete cascade,
  role_id uuid references public.roles on delete cascade,
  module_id uuid references public.modules on delete cascade,
  check (num_nonnulls(role_id, module_id) = 1),
  unique nulls not distinct (group_id, role_id, module_id)
);

-- The grants that somebody has through groups alone.
create table private.given_by_groups (
  membership_id uuid not null,
  role_id uuid,
  module_id uuid,
  check (num_nonnulls(role_id, module_id) = 1),
  unique nulls not distinct (membership_id, role_id, module_id),
  foreign key (membership_id, role_id) references public.membership_roles on delete cascade,
  foreign key (membership_id, module_id) references public.membership_modules on delete cascade
);

alter table private.group_gifts enable row level security;
alter table private.given_by_groups enable row level security;

create function private.name_gifts(gifts private.given_by_groups[]) returns jsonb
language plpgsql stable set search_path = '' set plan_cache_mode = force_generic_plan as $$
begin
  return jsonb_build_object(
    'roles', array(select r.name from unnest(gifts) gift join public.roles r on r.id = gift.role_id order by 1),
    'modules', array(select m.name from unnest(gifts) gift join public.modules m on m.id = gift.module_id order by 1)
  );
end;
$$;

create function private.gifts_of(which uuid) returns jsonb
language sql stable set search_path = '' as $$
  select private.name_gifts(array(
    select (null, role_id, module_id)::private.given_by_groups from private.group_gifts where group_id = which
  ));
$$;

create function private.is_mapping_in_review(g private.directory_groups) returns boolean
language sql stable set search_path = '' as $$
  select exists (
    select from unnest(g.issuers) issuer where ('admin' = any ((private.standing_of(issuer, 'users:manage')).roles)) is not true
  );
$$;

-- Ordinary work goes on when its admin leaves. What they could use to come back is given to nobody new.
create function private.is_mapping_held(g private.directory_groups) returns boolean
language sql stable set search_path = '' as $$
  select private.is_mapping_in_review(g) and ('users' = any (modules) or permissions && '{users:manage, users:let_in}')
  from private.carried_by(
    array(select role_id from private.group_gifts where group_id = g.id),
    array(select module_id from private.group_gifts where group_id = g.id)
  );
$$;

-- Whoever says who is in a group grants what it gives, so a script's key may not. Mapping a group makes
-- the key that made it the directory's, and an admin can make another such key to follow it.
create function private.may_fill(key uuid, which uuid) returns boolean
language sql stable set search_path = '' as $$
  select not exists (select from private.group_gifts where group_id = which)
    or exists (select from private.api_keys where id = key and for_directory);
$$;

create function private.describe_mapping(g private.directory_groups) returns jsonb
language sql stable set search_path = '' as $$
  select private.gifts_of(g.id) || jsonb_build_object(
    'id', g.id, 'name', g.name, 'in_review', private.is_mapping_in_review(g), 'is_held', private.is_mapping_held(g)
  );
$$;

-- One entry for each member. Returns those members.
create function private.audit_gifts(company uuid, action text, gifts private.given_by_groups[]) returns uuid[]
language plpgsql set search_path = '' as $$
begin
  perform private.audit(
    action, m.user_id, private.member_name(company, m.user_id), after => private.name_gifts(theirs.all_of_them), company => company
  )
  from (select gift.membership_id, array_agg(gift) as all_of_them from unnest(gifts) gift group by 1) theirs
  join public.memberships m on m.id = theirs.membership_id;
  return array(select distinct membership_id from unnest(gifts));
end;
$$;

-- Gives these members what they lack of their groups' gifts. Returns those who got any.
create function private.give_gifts(company uuid, people uuid[]) returns uuid[]
language plpgsql set search_path = '' as $$
declare
  giving uuid[] := array(
    select g.id from private.directory_groups g
    where g.id = any (array(select distinct group_id from unnest(people) person join private.group_members on membership_id = person))
      and g.issuers <> '{}' and not private.is_mapping_held(g)
  );
  given private.given_by_groups[];
begin
  if giving = '{}' then
    return '{}';
  end if;
  with due as (
    select distinct gm.membership_id, gift.role_id, gift.module_id
    from unnest(people) person
    join public.memberships m on m.id = person and m.status = 'active'
    join private.group_members gm on gm.membership_id = person
    join private.group_gifts gift using (group_id)
    where gm.group_id = any (giving)
  ),
  new_roles as (
    insert into public.membership_roles select membership_id, role_id from due where role_id is not null
    on conflict do nothing returning *
  ),
  new_modules as (
    insert into public.membership_modules select membership_id, module_id from due where module_id is not null
    on conflict do nothing returning *
  ),
  noted as (
    insert into private.given_by_groups as gift
    select membership_id, role_id, null from new_roles union all select membership_id, null, module_id from new_modules
    returning gift
  )
  select array(select gift from noted) into given;
  return private.audit_gifts(company, 'group.gave', given);
end;
$$;

-- Takes from these members what only groups gave, and none gives any more. Returns those who lost any.
create function private.take_back_gifts(company uuid, people uuid[]) returns uuid[]
language plpgsql set search_path = '' as $$
declare
  taken private.given_by_groups[] := array(
    select given from unnest(people) person join private.given_by_groups given on given.membership_id = person
    where not exists (
      select from private.group_members gm join private.group_gifts gift using (group_id)
      join public.memberships m on m.id = gm.membership_id and m.status <> 'invited'
      where gm.membership_id = given.membership_id
        and coalesce(gift.role_id, gift.module_id) = coalesce(given.role_id, given.module_id)
    )
  );
begin
  if cardinality(taken) = 0 then
    return '{}';
  end if;
  delete from public.membership_roles mr using unnest(taken) t where mr.membership_id = t.membership_id and mr.role_id = t.role_id;
  delete from public.membership_modules mm using unnest(taken) t
  where mm.membership_id = t.membership_id and mm.module_id = t.module_id;
  return private.audit_gifts(company, 'group.took_back', taken);
end;
$$;

-- However they became active.
create function private.give_gifts_on_arrival() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform private.give_gifts(new.company_id, array[new.id]) where exists (select from private.group_members where membership_id = new.id);
  return null;
end;
$$;

create trigger give_gifts_on_arrival after update of status on public.memberships
for each row when (new.status = 'active' and old.status <> 'active') execute function private.give_gifts_on_arrival();

-- Saving it unchanged takes it over from an admin who has left.
create function public.map_group(which uuid, roles text[], modules text[]) returns void
language plpgsql security definer set search_path = '' as $$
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
$$;

call private.allow_only('public.map_group', 'authenticated');
