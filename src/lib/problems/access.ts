export const accessProblems = {
  not_allowed: [403, 'You do not have access to this.', 'Ask your administrator if you need it.'],
  grants_too_much: [
    403,
    'You can only give roles and modules that you hold yourself.',
    'Choose fewer, or ask an admin.',
  ],
  holds_more: [403, 'This person holds more access than you do.', 'Ask an admin to do this.'],
  unknown_role: [400, 'There is no role called “{detail}”.', 'Choose one from the list.'],
  unknown_module: [400, 'There is no module called “{detail}”.', 'Choose one from the list.'],
} as const;
