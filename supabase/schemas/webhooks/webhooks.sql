-- Where a company's events go, and what became of each. A delivery is a row of outbound/calls.sql.

create type public.webhook_event as enum (
  'member.joined', 'member.changed', 'member.disabled', 'member.removed',
  'certification.granted', 'certification.revoked', 'certification.expired'
);

create table private.webhooks (
  id uuid primary key default gen_random_uuid(),
  company_id uuid not null references public.companies,
  url text not null check (private.are_web_addresses(array[url])),
  events public.webhook_event[] not null check (cardinality(events) > 0),
  -- Sealed by the app, which needs it back to sign with.
  sealed_secret text not null,
  old_sealed_secret text,
  old_secret_until timestamptz,
  secret_seen_by uuid references public.memberships on delete set null,
  created_at timestamptz not null default now()
);

create index on private.webhooks (company_id);
create index on private.webhooks (secret_seen_by);

alter table private.webhooks enable row level security;

create function private.is_listening(company uuid, variadic wanted public.webhook_event[]) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  return exists (select from private.webhooks where company_id = company and events && wanted);
end;
$$;

create function private.event_body(company uuid, type text, data jsonb) returns jsonb
language sql set search_path = ''
return jsonb_build_object(
  'type', type, 'timestamp', clock_timestamp(), 'data', data || jsonb_build_object('company_id', company)
);

create function private.raise_event(company uuid, event public.webhook_event, subject uuid, data jsonb) returns void
language plpgsql set search_path = '' as $$
begin
  insert into private.calls (kind, company_id, receiver_id, subject_id, details)
  select 'webhook', company, id, subject, private.event_body(company, event::text, data)
  from private.webhooks where company_id = company and event = any (events);
end;
$$;

-- What the worker needs to send one. Null once it is deleted.
create function public.look_up_webhook(webhook uuid) returns table (url text, secrets text[])
language sql stable security definer set search_path = '' as $$
  select url, array_remove(array[sealed_secret, case when old_secret_until > now() then old_sealed_secret end], null)
  from private.webhooks where id = webhook;
$$;

call private.allow_only('public.look_up_webhook', 'service_role');

-- Setting them up --------------------------------------------------------------------------------

create function private.own_webhook(webhook uuid) returns private.webhooks
language plpgsql stable set search_path = '' as $$
declare
  company uuid := private.company_of_admin();
  own private.webhooks;
begin
  select * into own from private.webhooks where (id, company_id) = (webhook, company);
  if not found then
    perform private.refuse(404, 'webhook_not_found');
  end if;
  return own;
end;
$$;

create function private.audited_webhook(webhook private.webhooks) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('host', private.host_of(webhook.url), 'events', webhook.events);
$$;

-- What ran out before anybody listened is no news.
create function private.pass_over_old_news(company uuid, events public.webhook_event[]) returns void
language sql set search_path = '' as $$
  insert into private.told_expiries
  select id from private.untold_expiries(company)
  where 'certification.expired' = any (events) and not private.is_listening(company, 'certification.expired')
  on conflict do nothing;

  select private.note_last_day(id, access_ends_on) from private.untold_last_days(company)
  where 'member.disabled' = any (events) and not private.is_listening(company, 'member.disabled');
$$;

-- Returns its id.
create function public.add_webhook(url text, events public.webhook_event[], sealed_secret text) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  company uuid := private.company_of_admin();
  new private.webhooks;
begin
  perform private.take_turn(company);
  if (select count(*) from private.webhooks where company_id = company) >= 20 then
    perform private.refuse(409, 'too_many_webhooks');
  end if;
  perform private.pass_over_old_news(company, events);
  insert into private.webhooks (company_id, url, events, sealed_secret, secret_seen_by)
  values (company, url, events, sealed_secret, (private.current_session()).membership_id)
  returning * into new;
  perform private.audit('webhook.created', new.id, private.host_of(url), after => private.audited_webhook(new));
  return new.id;
end;
$$;

call private.allow_only('public.add_webhook', 'authenticated');

-- What is still waiting goes to the new address.
create function public.change_webhook(webhook uuid, url text, events public.webhook_event[]) returns void
language plpgsql security definer set search_path = '' as $$
declare
  old private.webhooks := private.own_webhook(webhook);
  new private.webhooks;
begin
  perform private.pass_over_old_news(old.company_id, events);
  update private.webhooks set url = change_webhook.url, events = change_webhook.events
  where id = webhook returning * into new;
  perform private.audit(
    'webhook.updated', webhook, private.host_of(url), private.audited_webhook(old), private.audited_webhook(new)
  );
end;
$$;

call private.allow_only('public.change_webhook', 'authenticated');

create function public.replace_webhook_secret(webhook uuid, new_sealed text, end_old boolean default false)
returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.audit('webhook.secret_replaced', webhook, private.host_of(url)) from private.own_webhook(webhook);
  update private.webhooks
  set sealed_secret = new_sealed, old_sealed_secret = sealed_secret, old_secret_until = private.end_of_overlap(end_old),
      secret_seen_by = (private.current_session()).membership_id
  where id = webhook;
end;
$$;

call private.allow_only('public.replace_webhook_secret', 'authenticated');

create function public.delete_webhook(webhook uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  old private.webhooks := private.own_webhook(webhook);
begin
  delete from private.webhooks where id = webhook;
  delete from private.calls where receiver_id = webhook;
  perform private.audit('webhook.deleted', webhook, private.host_of(old.url), private.audited_webhook(old));
end;
$$;

call private.allow_only('public.delete_webhook', 'authenticated');

-- Deliveries -------------------------------------------------------------------------------------

-- Newest first.
create function public.list_deliveries(webhook uuid, page_size int, skip int default 0) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.own_webhook(webhook);
  return to_jsonb(array(
    select jsonb_build_object(
      'id', id, 'body', details, 'status', status, 'attempts', attempts, 'answer', answer, 'created_at', created_at,
      'next_try_at', case when status = 'queued' then greatest(due_at, now()) end
    )
    from private.calls where receiver_id = webhook order by seq desc limit least(page_size, 1000) offset skip
  ));
end;
$$;

call private.allow_only('public.list_deliveries', 'authenticated');

create function public.list_webhooks() returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  company uuid := private.company_of_admin();
begin
  return to_jsonb(array(
    select jsonb_build_object(
      'id', w.id, 'url', w.url, 'events', w.events, 'waiting', waiting, 'failed', failed,
      'old_secret_until', case when w.old_secret_until > now() then w.old_secret_until end,
      'needs_review', private.needs_review(w.secret_seen_by),
      'recent', public.list_deliveries(w.id, 10)
    )
    from private.webhooks w, lateral (
      select count(*) filter (where finished_at is null) as waiting,
        count(*) filter (where status = 'failed' and subject_id is not null) as failed
      from private.calls where receiver_id = w.id
    ) counts
    where w.company_id = company order by w.created_at
  ));
end;
$$;

call private.allow_only('public.list_webhooks', 'authenticated');

-- It overtakes any backlog and is tried once, so that its answer is soon known. Returns its id.
create function public.test_webhook(webhook uuid) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  company uuid := (private.own_webhook(webhook)).company_id;
  delivery uuid;
begin
  insert into private.calls (kind, company_id, receiver_id, details, is_awaited, due_at, give_up_at)
  values ('webhook', company, webhook, private.event_body(company, 'test', '{}'), true, 'epoch', now())
  returning id into delivery;
  return delivery;
end;
$$;

call private.allow_only('public.test_webhook', 'authenticated');

-- One delivery, at once, or without one every event that has failed. Returns how many.
create function public.resend_deliveries(webhook uuid, delivery uuid default null) returns int
language plpgsql security definer set search_path = '' as $$
declare
  own private.webhooks := private.own_webhook(webhook);
  resent int;
begin
  if delivery is not null and not exists (select from private.calls where (id, receiver_id) = (delivery, webhook)) then
    perform private.refuse(404, 'delivery_not_found');
  end if;
  update private.calls
  set status = 'queued', finished_at = null, is_awaited = delivery is not null,
      due_at = case when delivery is null then now() else 'epoch' end,
      give_up_at = case when subject_id is null then now() else now() + interval '3 days' end
  where receiver_id = webhook and status <> 'sending'
    and coalesce(id = delivery, status = 'failed' and subject_id is not null);
  get diagnostics resent = row_count;
  perform private.audit('webhook.resent', webhook, private.host_of(own.url), after => jsonb_build_object('count', resent))
  where resent > 0;
  return resent;
end;
$$;

call private.allow_only('public.resend_deliveries', 'authenticated');
