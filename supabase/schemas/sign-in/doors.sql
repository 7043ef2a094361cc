-- Which memberships an account opens, and on whose word.

create type private.door as (
  membership_id uuid,
  company_id uuid,
  -- Whom the company knows, who on its word is not the account that signed in.
  user_id uuid,
  word_id uuid
);

-- All that lead from the account, whether or not they open today. Without `rows`, the planner expects a
-- thousand, and reads whole tables to join them.
create function private.doors_of(account uuid, vintage timestamptz default 'infinity') returns setof private.door
language plpgsql stable rows 1 set search_path = '' as $$
begin
  return query
    select id, company_id, user_id, null::uuid from public.memberships
    where user_id = account and came_in_person and min_vintage <= vintage
    union all
    select membership_id, company_id, user_id, id from private.words
    where stand_in_id = account and ended_at is null
    union all
    select w.membership_id, w.company_id, w.user_id, w.id
    from private.word_holders h join private.words w on w.id = h.word_id
    where h.account_id = account and h.min_vintage <= vintage and w.ended_at is null;
end;
$$;

-- Those that open to a session that began at `since`: one for each company, the person's own if any.
create function private.open_doors(account uuid, vintage timestamptz, since timestamptz, only_company uuid)
returns setof private.door
language plpgsql stable rows 1 set search_path = '' as $$
begin
  return query
    select distinct on (d.company_id) d.* from private.doors_of(account, vintage) d
    -- By key, even in a company that has grown since the plan was made.
    cross join lateral (select * from public.memberships where id = d.membership_id offset 0) m
    where m.status = 'active' and m.signed_out_at < since and d.company_id = coalesce(only_company, d.company_id)
      and not private.is_over(m.access_ends_on, m.company_id)
      and (d.word_id is null or not (private.weigh_word(d.word_id)).is_held)
    order by d.company_id, d.word_id nulls first;
end;
$$;

-- The first lock of every sign-in. A change of access in one of the account's companies now either
-- waits and ends the new session, or has finished and is seen.
create function private.queue_at_door(account uuid) returns void
language plpgsql set search_path = '' as $$
begin
  perform private.take_turn(company_id, shared => true)
  from (
    select company_id from private.doors_of(account) union select company_id from private.invitations_to(account)
    order by 1
  ) theirs;
end;
$$;
