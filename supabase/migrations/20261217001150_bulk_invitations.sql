-- Invitations by the thousand: importing them, and acting on a selection.
--
-- Accepting a file only stores its rows. They become invitations batch by batch, each batch one
-- transaction, so that any copy of the app can carry on after an interruption.

create table private.imports (
  id uuid primary key default gen_random_uuid(),
  company_id uuid not null references public.companies,
  started_by uuid not null references private.accounts,
  total int not null,
  invited int not null default 0,
  -- Rows whose person somebody else invited after the file was accepted.
  skipped int not null default 0,
  created_at timestamptz not null default now()
);

create index on private.imports (company_id, created_at);

create table private.import_rows (
  import_id uuid references private.imports on delete cascade,
  position int,
  identifier text not null,
  backup_phone text,
  full_name text not null,
  role_ids uuid[] not null,
  module_ids uuid[] not null,
  primary key (import_id, position)
);

alter table private.imports enable row level security;
alter table private.import_rows enable row level security;

create trigger nudge_watchers after insert or update on private.imports
for each row execute function private.nudge_watchers('users:manage');

-- Maps those of the identifiers that this company already has to `already_invited` or `already_member`.
create function public.known_invitees(identifiers text[]) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  company uuid := (private.require_permission('users:manage')).company_id;
begin
  return (
    select coalesce(jsonb_object_agg(
      known, case m.status when 'invited' then 'already_invited' else 'already_member' end
    ), '{}')
    from public.memberships m
    cross join unnest(array[m.email, m.phone]) known
    left join public.pending_invitations i on i.membership_id = m.id
    where m.company_id = company
      and known in (select unnest(identifiers))
      and (m.status <> 'invited' or private.status_now(i) = 'pending')
  );
end;
$$;

-- `people` is an array of {identifier, backup_phone, full_name, roles, modules}.
create function public.start_import(people jsonb) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  session private.live_sessions := private.require_permission('users:manage');
  import uuid;
  offer record;
begin
  if jsonb_array_length(people) > 20000 then
    perform private.refuse(413, 'too_many_rows');
  end if;
  insert into private.imports (company_id, started_by, total)
  values (session.company_id, session.user_id, jsonb_array_length(people))
  returning id into import;

  -- A file has few distinct sets of roles and modules, so each is checked once.
  for offer in
    select
      private.role_ids(session.company_id, coalesce(nullif(p.roles, '{}'), '{viewer}')) as role_ids,
      private.module_ids(session.company_id, p.modules) as module_ids,
      array_agg(p.position) as positions
    from rows from (jsonb_to_recordset(people) as (roles text[], modules text[]))
      with ordinality p (roles, modules, position)
    group by p.roles, p.modules
  loop
    if not private.holds_all(session, offer.role_ids, offer.module_ids) then
      perform private.refuse(403, 'grants_too_much');
    end if;
    insert into private.import_rows
    select import, n, person ->> 'identifier', person ->> 'backup_phone', person ->> 'full_name',
      offer.role_ids, offer.module_ids
    from unnest(offer.positions) n, lateral (select people -> (n::int - 1) as person) p;
  end loop;

  perform private.audit('import.started', import, after => jsonb_build_object('rows', jsonb_array_length(people)));
  return import;
end;
$$;

-- Invites the next batch of the given import, or of any that nobody is working on. Returns whether
-- there was one.
create function public.advance_import(import uuid default null) returns boolean
language plpgsql security definer set search_path = '' as $$
declare
  job private.imports;
  person private.import_rows;
begin
  if import is null then
    select * into job from private.imports where invited + skipped < total
    order by created_at limit 1 for update skip locked;
  else
    select * into job from private.imports where id = import and invited + skipped < total for update;
  end if;
  if not found then
    return false;
  end if;

  for person in select * from private.import_rows where import_id = job.id order by position limit 200 loop
    begin
      -- Roles and modules that were deleted in the meantime are left out.
      perform private.create_invitation(
        job.company_id, person.identifier, person.full_name,
        array(select id from public.roles where id = any (person.role_ids)),
        array(select id from public.modules where id = any (person.module_ids)),
        person.backup_phone, job.started_by
      );
      job.invited := job.invited + 1;
    -- A malformed row, which only a direct caller of start_import() can bring, must not jam the rest.
    exception when sqlstate 'PT409' or integrity_constraint_violation then
      job.skipped := job.skipped + 1;
    end;
    delete from private.import_rows where (import_id, position) = (job.id, person.position);
  end loop;

  update private.imports set (invited, skipped) = (job.invited, job.skipped) where id = job.id;
  return true;
end;
$$;

create function public.recent_imports() returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  company uuid := (private.require_permission('users:manage')).company_id;
begin
  return to_jsonb(array(
    select i from private.imports i where i.company_id = company order by i.created_at desc limit 3
  ));
end;
$$;

-- Gives an expired invitation another 30 days, with the same code, and sends it again.
create function private.renew_invitation(invitation_id uuid) returns void
language plpgsql set search_path = '' as $$
declare
  invitation public.pending_invitations := private.invitation_to_manage(invitation_id);
begin
  -- Without a membership, it has been replaced by a newer invitation or withdrawn.
  if private.status_now(invitation) <> 'expired' or invitation.membership_id is null then
    perform private.refuse(409, 'invitation_not_pending');
  end if;
  perform private.require_authority_over(private.current_session(), invitation.membership_id);

  update public.pending_invitations set status = 'pending', expires_at = default where id = invitation.id;
  perform private.send_invitation(invitation);
  perform private.audit('invitation.renewed', invitation.id, invitation.identifier);
end;
$$;

create type public.invitation_act as enum ('resend', 'cancel', 'renew');

-- Passes over those that it does not apply to, and returns how many it changed.
create function public.act_on_invitations(act public.invitation_act, ids uuid[]) returns int
language plpgsql security definer set search_path = '' as $$
declare
  id uuid;
  done int := 0;
begin
  perform private.require_permission('users:manage');
  -- In order, so that two overlapping selections cannot deadlock.
  for id in select distinct unnest(ids) order by 1 loop
    begin
      case act
        when 'resend' then continue when public.resend_invitation(id) ? 'refused';
        when 'cancel' then perform public.cancel_invitation(id);
        when 'renew' then perform private.renew_invitation(id);
      end case;
      done := done + 1;
    exception when sqlstate 'PT403' or sqlstate 'PT404' or sqlstate 'PT409' then
      null;
    end;
  end loop;
  return done;
end;
$$;

call private.allow_only('public.known_invitees', 'authenticated');
call private.allow_only('public.start_import', 'authenticated');
call private.allow_only('public.advance_import', 'service_role');
call private.allow_only('public.recent_imports', 'authenticated');
call private.allow_only('public.act_on_invitations', 'authenticated');
