-- Which messages go next. Urgent ones go at once; the rest at their provider's pace, by company in turn.

-- The ceiling on all channels and all copies of the app together: a token bucket that holds two
-- seconds' worth of messages. Claims take turns on its row.
create table private.send_pace (
  only_row boolean primary key default true check (only_row),
  tokens float8 not null,
  counted_at timestamptz not null
);

alter table private.send_pace enable row level security;
insert into private.send_pace values (true, 0, 'epoch');

-- One person's messages go out one at a time and in order, so that the last to arrive holds the
-- code that works.
create view private.due_messages as
select o.id, o.company_id, private.channel_of(o.recipient) as channel, o.urgent, o.due_at
from private.outbox o
where o.status in ('queued', 'sending')
  and o.due_at <= now()
  and not exists (
    select from private.outbox other
    where other.recipient = o.recipient
      and other.status in ('queued', 'sending')
      and case when other.due_at <= now() then other.id < o.id else other.status = 'sending' end
    -- Keeps this a look-up for each row. As a join it would read the whole queue.
    offset 0
  );

-- Each company's first message, then each one's second, starting with whoever has waited longest.
-- A message that was refused goes to the back of its line, so it cannot hold up the others.
create function private.next_in_turn(wanted public.message_channel, most int) returns bigint[]
language plpgsql stable set search_path = '' as $$
begin
  return array(
    with heads as (
      select head.* from public.companies c, lateral (
        select id, company_id, due_at from private.due_messages
        where company_id = c.id and channel = wanted and not urgent order by due_at, id limit most
      ) head
      union all (
        select id, company_id, due_at from private.due_messages
        where company_id is null and channel = wanted and not urgent order by due_at, id limit most
      )
    )
    select id from heads
    order by row_number() over (partition by company_id order by due_at, id), (
      select max(o.last_tried_at) from private.outbox o
      where o.company_id = heads.company_id and private.channel_of(o.recipient) = wanted and not o.urgent
    ) nulls first, id
    limit most
  );
end;
$$;

-- Marks messages as one worker's for a minute, and returns those that are still worth sending.
create function private.hand_out(ids bigint[]) returns jsonb
language plpgsql set search_path = '' as $$
declare
  messages jsonb;
begin
  if ids = '{}' then
    return '[]';
  end if;
  with taken as (
    -- Behind a quota an invitation can wait days for its first turn. Its own expiry ends it.
    select id, give_up_at <= now() and not (attempts = 0 and kind in ('invitation', 'invitation-backup')) as stale
    from private.outbox where id = any (ids) and status in ('queued', 'sending')
    for update skip locked
  ),
  claimed as (
    update private.outbox o
    set status = (case when stale then 'failed' else 'sending' end)::public.message_status,
        finished_at = case when stale then now() end,
        attempts = o.attempts + 1,
        held = false,
        last_tried_at = now(),
        due_at = now() + interval '1 minute'
    from taken where o.id = taken.id
    returning o.id, o.kind, o.recipient, o.company_id, o.user_id, o.subject_id, o.details, o.status,
      o.urgent
  )
  select coalesce(jsonb_agg(to_jsonb(claimed) || jsonb_build_object('auth_email', case
    -- Its code is made next. A text may yet be held back, and would leave the slot taken.
    when kind = 'sign-in-code' and private.channel_of(recipient) = 'mail' then public.hold_code_slot(user_id)
  end)), '[]')
  into messages from claimed where status = 'sending';
  return messages;
end;
$$;

-- How many more messages the provider takes at the same time, or null if it does not mind.
create function private.free_connections(channel public.message_channel, paces jsonb) returns int
language plpgsql stable set search_path = '' as $$
begin
  return (paces -> channel::text ->> 'connections')::int - (
    select count(*) from private.outbox
    where status = 'sending' and due_at > now() and private.channel_of(recipient) = channel
  );
end;
$$;

-- Claims up to `most` messages that are not urgent. `codes` urgent ones have just gone ahead of them.
create function private.claim_at_pace(sender private.senders, paces jsonb, most int, codes int)
returns jsonb
language plpgsql set search_path = '' as $$
declare
  gap float8 := coalesce(60 / (paces -> sender.channel::text ->> 'per_minute')::float8, 0);
  -- A worker may come this late without losing time. Any more would let a burst through.
  free_from timestamptz := greatest(sender.free_at, now() - interval '0.1 seconds');
  messages jsonb := '[]';
begin
  if sender.slowed_until > now() then
    gap := greatest(gap * 2, 1);
  end if;
  -- Codes use up turns too, though a flood of them leaves no long debt.
  free_from := greatest(free_from, least(free_from + codes * gap * interval '1 second', now() + interval '1 minute'));
  -- One connection is kept for codes.
  most := least(
    most,
    private.free_connections(sender.channel, paces) - 1,
    floor(extract(epoch from now() - free_from) / nullif(gap, 0)) + 1
  );
  -- In trouble a single message finds out whether it is over, and the rest wait for the answer.
  if private.is_paused(sender) then
    most := least(most, 1);
    gap := 30;
  end if;

  -- Finding who is next asks every company, which somebody who waits for a code is spared.
  if most > 0 and free_from <= now() and exists (select from private.outbox where status in ('queued', 'sending') and not urgent) then
    messages := private.hand_out(private.next_in_turn(sender.channel, most));
  end if;
  if gap > 0 and codes + jsonb_array_length(messages) > 0 then
    -- Unless a refusal has set a pause in the meantime.
    update private.senders set free_at = free_from + jsonb_array_length(messages) * gap * interval '1 second'
    where channel = sender.channel and noted_at is not distinct from sender.noted_at;
  end if;
  return messages;
end;
$$;

-- Hands up to `most` messages to one worker. `paces` holds {per_minute, connections} by channel.
create function public.claim_messages(most int, per_minute int default 60, paces jsonb default '{}')
returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  allowance float8;
  sender private.senders;
  codes jsonb := '[]';
  paced jsonb := '[]';
begin
  -- Nearly every poll finds nothing, and the lock below would make it wait for the disk.
  if not exists (select from private.outbox where status in ('queued', 'sending') and due_at <= now()) then
    return '[]';
  end if;

  select least(
    greatest(per_minute / 30.0, 1),
    tokens + greatest(extract(epoch from now() - counted_at), 0) * per_minute / 60
  )
  into allowance from private.send_pace for update;

  for sender in select * from private.senders loop
    codes := codes || private.hand_out(array(
      select id from private.due_messages where urgent and channel = sender.channel order by id
      limit greatest(least(most - jsonb_array_length(codes), private.free_connections(sender.channel, paces)), 0)
    ));
  end loop;

  -- In either order, so that neither channel always has first call on the ceiling.
  for sender in select * from private.senders order by random() loop
    paced := paced || private.claim_at_pace(
      sender, paces,
      least(most - jsonb_array_length(codes), floor(allowance))::int - jsonb_array_length(paced),
      (
        select count(*)::int from jsonb_array_elements(codes) code
        where private.channel_of(code ->> 'recipient') = sender.channel
      )
    );
  end loop;

  if paced <> '[]' then
    update private.send_pace set tokens = allowance - jsonb_array_length(paced), counted_at = now()
    where only_row;
  end if;
  return codes || paced;
end;
$$;

call private.allow_only('public.claim_messages', 'service_role');
