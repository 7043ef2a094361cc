-- Events about certifications. One that is only history, such as an import's older rows, raises none.

-- Notes, reasons and the certifier's name stay here.
create function private.tell_of_certification(held public.certifications, event public.webhook_event) returns void
language plpgsql set search_path = '' as $$
begin
  perform private.raise_event(held.company_id, event, held.employee_id, jsonb_build_object(
    'certification_id', held.id, 'employee_id', e.id, 'employee_number', e.employee_number, 'name', e.name,
    'user_id', (select user_id from public.memberships where id = e.membership_id),
    'skill_id', s.id, 'skill', s.name, 'level', held.level, 'expires_on', held.expires_on
  ))
  from public.employees e, public.skills s where e.id = held.employee_id and s.id = held.skill_id;
end;
$$;

create function private.tell_of_certifying() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  if not private.is_listening(new.company_id, 'certification.granted', 'certification.revoked', 'certification.expired') then
    return null;
  elsif tg_op = 'UPDATE' then
    perform private.tell_of_certification(new, 'certification.revoked');
  else
    perform private.tell_of_certification(new, 'certification.granted');
    perform private.tell_of_expiry(new) where new.expires_on < private.today_in(new.company_id);
  end if;
  return null;
end;
$$;

create trigger tell_when_granted after insert on public.certifications
for each row when (new.is_current) execute function private.tell_of_certifying();

create trigger tell_when_revoked after update of revoked_at on public.certifications
for each row when (old.is_current and new.revoked_at is not null) execute function private.tell_of_certifying();

-- Nothing is written when a certification runs out, so a chore looks for those not yet in here.
create table private.told_expiries (
  certification_id uuid primary key references public.certifications on delete cascade
);

alter table private.told_expiries enable row level security;

-- It looks back as far as Lanyard could plausibly have been switched off.
create function private.untold_expiries(company uuid) returns setof public.certifications
language sql stable set search_path = '' as $$
  select c.* from private.today_in(company) today, public.certifications c
  where c.company_id = company and c.is_current and c.expires_on between today - 30 and today - 1
    and not exists (select from private.told_expiries where certification_id = c.id);
$$;

create function private.tell_of_expiry(held public.certifications) returns void
language plpgsql set search_path = '' as $$
begin
  insert into private.told_expiries values (held.id) on conflict do nothing;
  if found then
    perform private.tell_of_certification(held, 'certification.expired');
  end if;
end;
$$;

create function private.tell_of_expiries() returns void
language sql set search_path = '' as $$
  select private.tell_of_expiry(held) from (
    select held from (select distinct company_id from private.webhooks where 'certification.expired' = any (events)) listening,
      private.untold_expiries(listening.company_id) held
    limit 2000
  ) batch;
$$;
