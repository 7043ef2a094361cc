-- Mail and SMS waiting to go out. A row says what to send, never a code: the worker gets the code
-- from Auth at the moment of sending.

create type public.message_status as enum ('queued', 'sending', 'sent', 'failed', 'dropped');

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
  last_error text,
  created_at timestamptz not null default now(),
  finished_at timestamptz
);

create index on private.outbox (urgent desc, id) where status in ('queued', 'sending');
create index on private.outbox (recipient) where status in ('queued', 'sending');
create index on private.outbox (subject_id);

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

-- Hands up to `most` messages to one worker, for a minute. One person's messages go out one at a
-- time and in order, so that the last to arrive holds the code that works.
create function public.claim_messages(most int) returns jsonb
language sql security definer set search_path = '' as $$
  with due as (
    select o.id from private.outbox o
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
  claimed as (
    update private.outbox o
    set status = (case when o.give_up_at > now() then 'sending' else 'failed' end)::public.message_status,
        finished_at = case when o.give_up_at <= now() then now() end,
        attempts = o.attempts + 1,
        due_at = now() + interval '1 minute'
    from due where o.id = due.id
    returning o.id, o.kind, o.recipient, o.company_id, o.user_id, o.subject_id, o.details, o.status
  )
  select coalesce(jsonb_agg(claimed), '[]') from claimed where status = 'sending';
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
call private.allow_only('public.finish_message', 'service_role');

create function private.sweep_outbox() returns void
language sql set search_path = '' as $$
  delete from private.outbox where finished_at < now() - interval '35 days';
$$;

insert into private.chores values ('sweep_outbox', '1 hour');
