-- Asking for six digits. The answer is the same for everybody; only what is sent differs.

-- Counts a request. Returns the seconds to wait, or null if a code may be sent. A text in place of
-- a mail need not wait out the mail's minute.
create function private.take_code_request(counted text, client jsonb, by_text boolean default false) returns int
language plpgsql set search_path = '' as $$
declare
  this_minute text := counted || case when by_text then ' by text' else '' end;
begin
  return coalesce(
    private.rate_wait('code_requests_hourly', counted),
    private.rate_wait('code_request', this_minute),
    private.rate_take('code_requests_by_address', private.address_block(client ->> 'address')),
    private.rate_take('code_request', this_minute),
    private.rate_take('code_requests_hourly', counted)
  );
end;
$$;

-- Whether the newest message to it came back or could not be sent. After a day it gets another try.
create function private.is_dead(identifier text) returns boolean
language sql stable set search_path = '' as $$
  select (
    select status in ('bounced', 'failed') and finished_at > now() - interval '1 day' from private.outbox
    where recipient = identifier and status <> 'dropped' order by id desc limit 1
  ) is true;
$$;

-- Whom somebody means who types this at the door. A company that has merely invited it is left out
-- if they belong to another, so that it learns nothing.
create function private.memberships_named(identifier text) returns setof public.memberships
language plpgsql stable rows 1 set search_path = '' as $$
declare
  theirs uuid[] := array(select membership_id from private.doors_of((private.find_account(identifier)).id));
begin
  return query
    select * from public.memberships m
    where (m.id = any (theirs) or identifier in (m.email, m.phone, m.sign_in_name))
      and (m.status <> 'invited' or theirs = '{}')
    order by m.id = any (theirs) desc, m.last_sign_in_at desc nulls last;
end;
$$;

-- The number that a company gave beside an address, unless it is held.
create function private.backup_of(membership uuid) returns private.words
language sql stable set search_path = '' as $$
  select w from private.words w
  where w.membership_id = membership and w.kind = 'backup_number' and w.ended_at is null
    and not (private.weigh_word(w.id)).is_held;
$$;

-- `client` may name the `company` whose page they are on, and its `language`. With an invitation,
-- the code also accepts it.
create function public.request_code(
  identifier text, client jsonb, for_reset boolean default false, by_text boolean default false,
  invitation_id uuid default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  account private.accounts := private.find_account(identifier);
  invitation public.pending_invitations := (select i from public.pending_invitations i where i.id = invitation_id);
  has_door boolean := exists (select from private.doors_of(account.id));
  company uuid := coalesce(invitation.company_id, private.company_writing_to(account.id, (client ->> 'company')::uuid));
  recipient text;
  backup private.words;
  wait int;
begin
  by_text := by_text and identifier like '%@%';
  wait := private.take_code_request(private.counted_as(identifier, account.id, client), client, by_text);
  if wait is not null then
    return private.refusal('code_just_sent', wait);
  end if;

  if not by_text and (has_door or exists (select from private.invitations_to(account.id))) then
    recipient := identifier;
  end if;
  if not for_reset and identifier like '%@%' and (by_text or private.is_dead(identifier)) then
    if invitation_id is null and has_door and account.phone is not null then
      recipient := account.phone;
    else
      select b.* into backup
      from unnest(case
        when invitation_id is null then array(select id from private.memberships_named(identifier) where status <> 'disabled')
        else array[invitation.membership_id]
      end) with ordinality m (id, position), private.backup_of(m.id) b
      where b.id is not null order by m.position limit 1;
      if found then
        update private.words set stand_in_id = coalesce(stand_in_id, private.ensure_account(null)) where id = backup.id
        returning stand_in_id, backup_phone, company_id into account.id, recipient, company;
      end if;
    end if;
  end if;

  if recipient is null then
    -- A code that is on its way by mail stays good, and nothing tells this from a new one.
    update private.challenges c set tries = 0, known_tries = 0 where c.identifier = request_code.identifier;
  else
    perform private.reset_challenge(identifier);
    perform private.enqueue(
      case when for_reset then 'password-reset' else 'sign-in-code' end, recipient, account => account.id,
      details => jsonb_build_object(
        'identifier', identifier, 'company', company, 'invitation', invitation_id,
        'language', coalesce(client ->> 'language', private.language_of(account.id, company))
      ),
      urgent => true, worth_sending_for => case when for_reset then interval '1 hour' else '10 minutes' end
    );
  end if;
  return '{}';
end;
$$;

call private.allow_only('public.request_code', 'service_role');
