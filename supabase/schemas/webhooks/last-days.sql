-- Nothing is written when a last day passes, so a chore looks for those that nobody has been told of.

create table private.told_last_days (
  membership_id uuid references public.memberships on delete cascade,
  last_day date,
  primary key (membership_id, last_day)
);

alter table private.told_last_days enable row level security;

-- True the first time only.
create function private.note_last_day(membership uuid, last_day date) returns boolean
language plpgsql set search_path = '' as $$
begin
  insert into private.told_last_days values (membership, last_day) on conflict do nothing;
  return found;
end;
$$;

-- It looks as far back as for certifications.
create function private.untold_last_days(company uuid) returns setof public.memberships
language sql stable set search_path = '' as $$
  select m.* from private.today_in(company) today, public.memberships m
  where m.company_id = company and m.status = 'active' and m.access_ends_on between today - 30 and today - 1
    and not exists (select from private.told_last_days where membership_id = m.id and last_day = m.access_ends_on);
$$;

-- In the company's turn, so that it never follows the news of an extension.
create function private.tell_of_last_days() returns void
language plpgsql set search_path = '' as $$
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
$$;
