-- Events about members. A change is often several statements, and may undo itself. So triggers note
-- what a member was when a transaction first touches them, and its commit tells the difference.

-- Null for somebody who has not joined. An identifier that nobody has proved is left out.
create function private.member_for_webhooks(membership uuid) returns jsonb
language plpgsql stable set search_path = ''
-- By key, whatever size the tables had when the plan was made.
set plan_cache_mode = force_generic_plan set jit = off
set enable_hashjoin = off set enable_mergejoin = off set enable_seqscan = off
as $$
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
$$;

-- Empty outside a transaction. A plan would take it to stay so, hence `enable_seqscan` below.
create table private.touched_members (
  -- In the key so that no transaction waits for another's row.
  transaction_id text default pg_current_xact_id()::text,
  membership_id uuid,
  company_id uuid not null,
  was jsonb,
  primary key (transaction_id, membership_id)
);

alter table private.touched_members enable row level security;

create function private.touch_member(company uuid, membership uuid) returns void
language plpgsql set search_path = '' set enable_seqscan = off set jit = off as $$
begin
  if private.is_listening(company, 'member.joined', 'member.changed', 'member.disabled', 'member.removed') then
    insert into private.touched_members (membership_id, company_id, was)
    select membership, company, private.member_for_webhooks(membership)
    where not exists (
      select from private.touched_members where transaction_id = pg_current_xact_id()::text and membership_id = membership
    );
  end if;
end;
$$;

create function private.touch_membership() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform private.touch_member(coalesce(old.company_id, new.company_id), coalesce(old.id, new.id));
  return case tg_op when 'DELETE' then old else new end;
end;
$$;

create trigger touch_when_added before insert on public.memberships
for each row when (new.status <> 'invited') execute function private.touch_membership();

-- Every sign-in updates the row, and tells nobody anything.
create trigger touch_when_changed before update on public.memberships
for each row when (
  to_jsonb(old) - '{last_sign_in_at,last_sign_in_method}'::text[] <> to_jsonb(new) - '{last_sign_in_at,last_sign_in_method}'::text[]
)
execute function private.touch_membership();

create trigger touch_when_removed before delete on public.memberships
for each row when (old.status <> 'invited') execute function private.touch_membership();

create function private.touch_grantee() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform private.touch_member(company_id, id) from public.memberships
  where id = coalesce(old.membership_id, new.membership_id) and status <> 'invited';
  return case tg_op when 'DELETE' then old else new end;
end;
$$;

create trigger touch_grantee before insert or delete on public.membership_roles
for each row execute function private.touch_grantee();

create trigger touch_grantee before insert or delete on public.membership_modules
for each row execute function private.touch_grantee();

-- By the time that deleting a role or a module cascades, the name that its holders had is gone.
create function private.touch_holders() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform private.touch_member(old.company_id, membership_id) from (
    select membership_id from public.membership_roles where role_id = old.id
    union all
    select membership_id from public.membership_modules where module_id = old.id
  ) holders;
  return old;
end;
$$;

create trigger touch_holders before delete on public.roles
for each row execute function private.touch_holders();

create trigger touch_holders before delete on public.modules
for each row execute function private.touch_holders();

create function private.tell_of_member() returns trigger
language plpgsql security definer set search_path = '' set enable_seqscan = off set jit = off as $$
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
$$;

create constraint trigger tell_of_member after insert on private.touched_members
deferrable initially deferred for each row execute function private.tell_of_member();
