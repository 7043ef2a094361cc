-- Members, as user managers see them.

create function public.access_catalogue() returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  session private.live_sessions := private.require_permission('users:manage');
begin
  return jsonb_build_object(
    'roles', array(
      select jsonb_build_object(
        'name', r.name, 'label', r.label, 'grantable', private.holds_all(session, array[r.id], '{}')
      )
      from public.roles r
      where coalesce(r.company_id, session.company_id) = session.company_id
      order by r.label
    ),
    'modules', array(
      select jsonb_build_object(
        'name', m.name, 'label', m.label, 'grantable', private.holds_all(session, '{}', array[m.id])
      )
      from public.modules m
      where m.company_id = session.company_id
      order by m.label
    )
  );
end;
$$;

-- `sort` is `name` or `joined`, with a leading minus for descending.
create function public.list_members(
  page_size int, skip int default 0, search text default '', sort text default 'name'
) returns jsonb
language plpgsql stable security definer set search_path = '' set plan_cache_mode = force_custom_plan
as $$
declare
  company uuid := (private.require_permission('users:manage')).company_id;
begin
  return (
    with matching as not materialized (
      select * from public.memberships m
      where m.company_id = company
        and m.status <> 'invited'
        and (search = '' or concat_ws(' ', m.full_name, m.email, m.phone) ilike private.containing(search))
    )
    select jsonb_build_object(
      'total', (select count(*) from matching),
      'members', array(
        select to_jsonb(m) || jsonb_build_object(
          'roles', private.roles_of(m.id), 'modules', private.modules_of(m.id)
        )
        from (
          select * from matching
          order by
            case when sort = 'name' then lower(full_name) end,
            case when sort = '-name' then lower(full_name) end desc,
            case when sort = 'joined' then created_at end,
            case when sort = '-joined' then created_at end desc,
            id
          limit least(page_size, 1000) offset skip
        ) m
      )
    )
  );
end;
$$;

call private.allow_only('public.access_catalogue', 'authenticated');
call private.allow_only('public.list_members', 'authenticated');
