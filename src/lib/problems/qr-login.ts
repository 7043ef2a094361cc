const scanAgain = 'Show a new QR code on the computer and scan that.';

export const qrLoginProblems = {
  qr_invalid: [400, 'This is not a valid sign-in QR code.', scanAgain],
  qr_expired: [410, 'This QR code has expired.', scanAgain],
  qr_used: [409, 'This QR code has already been used.', scanAgain],
  qr_not_approved: [409, 'This sign-in has not been approved.', 'Approve it on your phone first.'],
  qr_other_browser: [
    403,
    'Only the browser that showed this QR code can sign in with it.',
    'Allow cookies for this site, then show a new QR code.',
  ],
  qr_not_by_card: [
    403,
    'You signed in with a card, which cannot approve another computer.',
    'Show your card to that computer instead.',
  ],
  qr_number_needed: [
    400,
    'That computer is on another network.',
    'Type the two-digit number that it shows.',
  ],
  qr_number_wrong: [
    400,
    'That is not the number on the computer.',
    'If you cannot see the computer, choose Deny.',
  ],
  qr_number_locked: [
    403,
    'The number was wrong three times, so the sign-in was denied.',
    scanAgain,
  ],
} as const;
