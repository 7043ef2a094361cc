-- API keys, as admins handle them.

create function private.begin_key_change() returns private.live_sessions
language plpgsql set search_path = '' as $$
declare
  session private.live_sessions := private.begin_access_change();
begin
  perform private.require_admin(session);
  return session;
end;
$$;

-- No key is an admin, which is what keeps it from making keys.
create function public.create_key(
  name text, secret_hash text, permissions text[], roles text[], modules text[], expires_on date default null,
  for_directory boolean default false
) returns uuid
language plpgsql security definer set search_path = '' as $$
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
$$;

call private.allow_only('public.create_key', 'authenticated');

create function public.list_keys()
returns table (
  id uuid, name text, roles text[], modules text[], permissions text[], made_by text, in_review boolean,
  expires_on date, is_expired boolean, created_at timestamptz, last_used_at timestamptz, for_directory boolean
)
language plpgsql stable security definer set search_path = '' as $$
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
$$;

call private.allow_only('public.list_keys', 'authenticated');

create function private.revoke_keys(keys uuid[]) returns boolean
language plpgsql set search_path = '' as $$
declare
  key private.api_keys;
begin
  for key in update private.api_keys set revoked_at = now() where id = any (keys) and revoked_at is null returning * loop
    perform private.audit('key.revoked', key.id, key.name);
  end loop;
  return found;
end;
$$;

create function private.revoke_keys_of(makers uuid[]) returns boolean
language sql set search_path = '' as $$
  select private.revoke_keys(array(select id from private.api_keys where issuers && makers));
$$;

-- With `adopt`, the caller takes over the invitations that it made, which are otherwise held.
create function public.revoke_key(key uuid, adopt boolean default false) returns void
language plpgsql security definer set search_path = '' as $$
declare
  session private.live_sessions := private.begin_key_change();
begin
  if not private.revoke_keys(array(select id from private.api_keys where (id, company_id) = (key, session.company_id))) then
    perform private.refuse(404, 'key_not_found');
  end if;
  perform private.adopt(session, about => array[key]) where adopt;
end;
$$;

call private.allow_only('public.revoke_key', 'authenticated');
