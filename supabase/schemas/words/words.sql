-- A company's word: a card, a let-in code or a backup number. It opens one membership, and no more
-- of it than its issuers could grant.
--
-- Its issuer may know the secret, so it must be worth nothing anywhere else. Its sessions are
-- therefore those of a stand-in account, and so is a password or passkey that is set up in one.
-- Nothing that the person proved can be read, changed or ended from there.

-- Somebody who has issued something, with what they held when they last had the right to. The id is
-- their membership's or the API key's, and outlives it.
create table private.issuers (
  id uuid primary key,
  company_id uuid not null references public.companies,
  user_id uuid not null references private.accounts,
  could private.holding not null
);

create index on private.issuers (company_id);

create type public.word_kind as enum ('card', 'let_in', 'backup_number');

create table private.words (
  id uuid primary key default gen_random_uuid(),
  kind public.word_kind not null,
  company_id uuid not null references public.companies,
  user_id uuid not null references private.accounts,
  membership_id uuid references public.memberships on delete set null,
  -- Who gave it, and on whose word they were signed in then. Empty for the operator.
  issuers uuid[] not null,
  -- Null until one is needed.
  stand_in_id uuid references private.accounts,
  cap public.capability not null default 'admin',
  backup_phone text,
  -- It was an admin's when it was used, or its user proved the member's identifier. See second-factor/demand.sql.
  replaces_factor boolean not null default false,
  is_theirs boolean not null default false,
  created_at timestamptz not null default now(),
  used_at timestamptz,
  ended_at timestamptz
);

create index on private.words (membership_id);
create index on private.words (stand_in_id);
create index on private.words (company_id, user_id);
create index on private.words using gin (issuers) where ended_at is null;

-- An address or number that was proved on a word has an account of its own, which opens that word.
create table private.word_holders (
  word_id uuid references private.words on delete cascade,
  account_id uuid references private.accounts,
  min_vintage timestamptz not null default '-infinity',
  primary key (word_id, account_id)
);

create index on private.word_holders (account_id);

alter table private.issuers enable row level security;
alter table private.words enable row level security;
alter table private.word_holders enable row level security;

create trigger nudge_watchers after insert or update on private.words
for each row execute function private.nudge_watchers('users:let_in');

-- The issuers of whatever this session issues.
create function private.issuers_for(session private.live_sessions) returns uuid[]
language plpgsql set search_path = '' as $$
declare
  issuer uuid := coalesce(session.membership_id, session.user_id);
begin
  insert into private.issuers
  values (issuer, session.company_id, session.user_id, case session.method
    when 'key' then private.key_holding(issuer) else private.holding_of(issuer)
  end)
  on conflict do nothing;
  return array(
    select unnest(issuers) from private.words where id = session.word_id
    union select unnest(issuers) from private.api_keys where id = issuer
    union select issuer
  );
end;
$$;

create function private.note_what_issuers_hold(company uuid) returns void
language sql set search_path = '' as $$
  update private.issuers i set could = today.holding
  from (
    select id, private.holding_of(id) as holding from public.memberships
    where id = any (array(select id from private.issuers where company_id = company)) and status = 'active'
  ) today
  where i.id = today.id and i.could <> today.holding
    and case when 'users:manage' = any ((i.could).permissions) then 'users:manage' else 'users:let_in' end
      = any ((today.holding).permissions);
$$;

-- Whether its holder could come in on it again, as far as the secrets go.
create function private.is_way_back(word private.words) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  return word.ended_at is null and case word.kind
    when 'card' then (select private.card_status(c) = 'active' from private.cards c where c.id = word.id)
    when 'backup_number' then word.used_at is not null
    else exists (select from private.accounts where id = word.stand_in_id and password_seal is not null)
      or exists (select from private.passkeys where user_id = word.stand_in_id)
      or exists (select from private.word_holders where word_id = word.id)
  end;
end;
$$;

-- With a word go its sessions, and all that was set up on it.
create function private.end_with_word() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform private.end_sessions(array(select id from private.sessions where word_id = new.id), 'word_ended');
  perform private.close_if_unneeded(account_id) from private.word_holders where word_id = new.id;
  perform private.close_if_unneeded(new.stand_in_id);
  return null;
end;
$$;

create trigger end_with_word after update of ended_at on private.words
for each row when (old.ended_at is null and new.ended_at is not null) execute function private.end_with_word();

-- Ends a let-in code or a backup number, with whatever rests on it.
create function public.withdraw_word(holder uuid, word_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  session private.live_sessions := private.begin_access_change();
  membership uuid := (private.memberships_to_manage(session, array[holder]))[1];
  withdrawn public.word_kind;
begin
  update private.words set ended_at = now()
  where (id, membership_id) = (word_id, membership) and kind <> 'card' and ended_at is null
  returning kind into withdrawn;
  if not found then
    perform private.refuse(404, 'word_not_found');
  end if;
  perform private.audit(
    'word.withdrawn', holder, private.member_name(session.company_id, holder),
    after => jsonb_build_object('kind', withdrawn)
  );
end;
$$;

call private.allow_only('public.withdraw_word', 'authenticated');
