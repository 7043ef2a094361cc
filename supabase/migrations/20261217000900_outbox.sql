-- Mail and SMS waiting to go out. A row says what to send, never a code: the worker gets the code
-- from Auth at the moment of sending.

-- In order of precedence: a provider's report only ever moves a message further along this list.
create type public.message_status as enum (
  'queued', 'sending', 'dropped', 'sent', 'delivered', 'opened', 'bounced', 'failed'
);

create table private.outbox (
  id bigint generated always as identity primary key,
  -- Names the module that writes the message.
  kind text not null,
  -- An email address or an E.164 number.
  recipient text not null,
  company_id uuid references public.companies,
  user_id uuid references private.accounts,
  -- What the message is about, such as an invitation.
  subject_id uuid,
  details jsonb not null default '{}',
  -- Somebody is waiting for an urgent message, so it overtakes the rest.
  urgent boolean not null,
  status public.message_status not null default 'queued',
  attempts int not null default 0,
  -- When to try next. While sending, that is when the worker is presumed dead.
  due_at timestamptz not null default now(),
  give_up_at timestamptz not null,
  last_tried_at timestamptz,
  last_error text,
  -- The day, in the company's time zone, whose cap this text message counts against.
  sms_day date,
  -- Waiting for room under that cap.
  held boolean not null default false,
  created_at timestamptz not null default now(),
  finished_at timestamptz
);

create index on private.outbox (urgent desc, id) where status in ('queued', 'sending');
create index on private.outbox (recipient) where status in ('queued', 'sending');
create index on private.outbox (recipient, last_tried_at);
create index on private.outbox (subject_id);
create index on private.outbox (company_id, sms_day) where sms_day is not null;

alter table private.outbox enable row level security;

create function private.enqueue(
  kind text,
  recipient text,
  company uuid default null,
  account uuid default null,
  subject uuid default null,
  details jsonb default '{}',
  urgent boolean default false,
  worth_sending_for interval default '3 days'
) returns void
language plpgsql set search_path = '' as $$
begin
  if urgent then
    perform private.hurry_messages_to(recipient);
  end if;
  insert into private.outbox (
    kind, recipient, company_id, user_id, subject_id, details, urgent, give_up_at
  )
  values (kind, recipient, company, account, subject, details, urgent, now() + worth_sending_for);
end;
$$;

create function private.hurry_messages_to(recipient text) returns void
language sql set search_path = '' as $$
  update private.outbox o set urgent = true
  where o.recipient = hurry_messages_to.recipient and o.status = 'queued' and not o.urgent;
$$;

-- One token bucket for all copies of the app. It holds two seconds' worth of messages.
create table private.send_pace (
  only_row boolean primary key default true check (only_row),
  tokens float8 not null,
  counted_at timestamptz not null
);

alter table private.send_pace enable row level security;
insert into private.send_pace values (true, 0, 'epoch');

-- Hands up to `most` messages to one worker, for a minute. One person's messages go out one at a
-- time and in order, so that the last to arrive holds the code that works. Urgent messages do not
-- wait for the send rate.
create function public.claim_messages(most int, per_minute int default 60) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  allowance float8;
  messages jsonb;
  paced int;
begin
  select least(
    greatest(per_minute / 30.0, 1),
    tokens + greatest(extract(epoch from now() - counted_at), 0) * per_minute / 60
  )
  into allowance from private.send_pace for update;

  with due as (
    select o.id, o.urgent from private.outbox o
    where o.status in ('queued', 'sending')
      and o.due_at <= now()
      and not exists (
        select from private.outbox other
        where other.recipient = o.recipient
          and other.status in ('queued', 'sending')
          and case when other.due_at <= now() then other.id < o.id else other.status = 'sending' end
      )
    order by o.urgent desc, o.id
    limit most
    for update skip locked
  ),
  allowed as (
    select id from due where urgent
    union all
    (select id from due where not urgent order by id limit floor(allowance))
  ),
  claimed as (
    update private.outbox o
    set status = (case when o.give_up_at > now() then 'sending' else 'failed' end)::public.message_status,
        finished_at = case when o.give_up_at <= now() then now() end,
        attempts = o.attempts + 1,
        held = false,
        last_tried_at = now(),
        due_at = now() + interval '1 minute'
    from allowed where o.id = allowed.id
    returning o.id, o.kind, o.recipient, o.company_id, o.user_id, o.subject_id, o.details, o.status,
      o.urgent
  )
  select coalesce(jsonb_agg(claimed), '[]'), count(*) filter (where not urgent)
  into messages, paced from claimed where status = 'sending';

  if paced > 0 then
    update private.send_pace set tokens = allowance - paced, counted_at = now() where only_row;
  end if;
  return messages;
end;
$$;

-- Counts a claimed text message against its company's daily cap, or holds it until the next day
-- and returns false. Sign-in codes belong to no company, so a big import locks nobody out.
create function public.take_sms_allowance(message_id bigint) returns boolean
language plpgsql security definer set search_path = '' as $$
declare
  company public.companies;
  today date;
  midnight timestamptz;
begin
  select c.* into company from public.companies c
  where c.id = (select company_id from private.outbox where id = message_id)
  for no key update;
  if not found then
    return true;
  end if;

  today := now() at time zone company.time_zone;
  if company.sms_daily_cap > (
    select count(*) from private.outbox
    where (company_id, sms_day) = (company.id, today) and id <> message_id and status <> 'dropped'
  ) then
    update private.outbox set sms_day = today where id = message_id;
    return true;
  end if;

  midnight := (today + 1)::timestamp at time zone company.time_zone;
  update private.outbox
  set status = 'queued', held = true, attempts = 0, due_at = midnight,
      give_up_at = least(midnight + interval '3 days', created_at + interval '30 days'),
      last_error = format('Held back by the daily cap on text messages (%s).', company.sms_daily_cap)
  where id = message_id and status = 'sending';
  return false;
end;
$$;

-- The outcome `queued` asks for another try: after 2 s, then twice as long each time, up to 15 min.
create function public.finish_message(
  message_id bigint, outcome public.message_status, error text default null
) returns void
language sql security definer set search_path = '' as $$
  update private.outbox
  set status = outcome,
      last_error = left(error, 500),
      due_at = now() + least(2 ^ least(attempts, 10), 900) * interval '1 second',
      finished_at = case when outcome <> 'queued' then now() end
  where id = message_id and status = 'sending';
$$;

call private.allow_only('public.claim_messages', 'service_role');
call private.allow_only('public.take_sms_allowance', 'service_role');
call private.allow_only('public.finish_message', 'service_role');

create function private.sweep_outbox() returns void
language sql set search_path = '' as $$
  delete from private.outbox where finished_at < now() - interval '35 days';
$$;

insert into private.chores values ('sweep_outbox', '1 hour');
