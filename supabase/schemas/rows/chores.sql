-- Recurring work: a function in `private`, and how often it runs.

insert into private.chores (routine, every) values
  ('review_tool_sessions', '10 seconds'),
  ('expire_invitations', '1 minute'),
  ('raise_alerts', '1 minute'),
  ('resend_unanswered_invitations', '1 minute'),
  ('tell_of_expiries', '1 minute'),
  ('tell_of_last_days', '1 minute'),
  ('sweep_passkey_challenges', '5 minutes'),
  ('sweep_qr_logins', '5 minutes'),
  ('sweep_audit_log', '10 minutes'),
  ('sweep_let_in_codes', '10 minutes'),
  ('sweep_challenges', '10 minutes'),
  ('sweep_rate_counters', '10 minutes'),
  ('sweep_calls', '10 minutes'),
  ('sweep_tool_tokens', '10 minutes'),
  ('mail_expiring', '1 hour'),
  ('sweep_outbox', '1 hour'),
  ('sweep_sessions', '1 hour');
