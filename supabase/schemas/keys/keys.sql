-- API keys. Each has an account of its own under the same id, and so gets sessions that the same
-- policies judge as a person's. It is no member: what it holds is on its row.

create table private.api_keys (
  id uuid primary key references private.accounts,
  company_id uuid not null references public.companies,
  name text not null check (length(name) between 1 and 60),
  secret_hash text not null unique,
  permissions text[] not null,
  -- It holds these, and so may grant them.
  role_ids uuid[] not null,
  module_ids uuid[] not null,
  -- Its maker, or whoever has vouched for it since. See words/words.sql.
  issuers uuid[] not null,
  -- It works through this day, in the company's time zone.
  expires_on date,
  created_at timestamptz not null default now(),
  last_used_at timestamptz,
  revoked_at timestamptz,
  -- It may say who is in the groups that give access. See scim/mappings.sql.
  for_directory boolean not null default false
);

create index on private.api_keys (company_id) where revoked_at is null;

alter table private.api_keys enable row level security;

create function private.is_key_live(key uuid) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  return exists (
    select from private.api_keys where id = key and revoked_at is null and not private.is_over(expires_on, company_id)
  );
end;
$$;

create function private.key_holding(key uuid) returns private.holding
language plpgsql stable set search_path = '' as $$
begin
  return (
    select (
      array(select unnest(carried.roles) order by 1),
      array(select unnest(carried.modules) order by 1),
      array(
        select name from public.permissions
        where name = any (given) or name in ('users:manage', 'users:let_in') and ('users' = any (carried.modules) or 'users:manage' = any (given))
        order by name
      )
    )::private.holding
    from private.api_keys k, private.carried_by(k.role_ids, k.module_ids) carried, array_cat(k.permissions, carried.permissions) given
    where k.id = key
  );
end;
$$;

-- Its maker is no longer an admin, and may still know it.
create function private.is_key_in_review(key uuid) returns boolean
language sql stable set search_path = '' as $$
  select exists (select from private.api_keys where id = key and not private.are_admins(issuers));
$$;

-- A key that is in review goes on reading, and on shutting people out. It lets nobody in.
create function private.require_key_vouched(session private.live_sessions) returns void
language plpgsql stable set search_path = '' as $$
begin
  if session.method = 'key' and private.is_key_in_review(session.user_id) then
    perform private.refuse(403, 'key_in_review');
  end if;
end;
$$;

-- Whichever function is about to issue it.
create function private.refuse_secret_from_key() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  if (private.current_session()).method = 'key' then
    perform private.refuse(403, 'not_by_key');
  end if;
  return new;
end;
$$;

create trigger refuse_secret_from_key before insert on private.words
for each row when (new.kind <> 'backup_number') execute function private.refuse_secret_from_key();

create function public.look_up_key(secret_hash text) returns uuid
language sql stable security definer set search_path = '' as $$
  select id from private.api_keys k where k.secret_hash = look_up_key.secret_hash and private.is_key_live(id);
$$;

call private.allow_only('public.look_up_key', 'service_role');

-- A session of its own for each copy of the app and each hour, so none is written to the audit trail.
create function public.admit_by_key(candidate jsonb, secret_hash text) returns void
language sql security definer set search_path = '' as $$
  with used as (
    update private.api_keys set last_used_at = now()
    where id = (candidate ->> 'user_id')::uuid and id = public.look_up_key(admit_by_key.secret_hash)
    returning id, company_id
  )
  insert into private.sessions (id, user_id, auth_user_id, company_id, method, cap, address, user_agent, expires_at)
  select (candidate ->> 'session_id')::uuid, id, id, company_id, 'key', 'admin', (candidate ->> 'address')::inet,
    candidate ->> 'user_agent', now() + interval '2 hours'
  from used;
$$;

call private.allow_only('public.admit_by_key', 'service_role');
