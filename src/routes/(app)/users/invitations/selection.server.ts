import { z } from 'zod';

/** Ids joined by commas, or `all` for everything that matches the page's filters. */
export const selection = z.union(
  [
    z.literal('all').transform(() => undefined),
    z
      .string()
      .transform((ids) => ids.split(','))
      .pipe(z.array(z.guid()).max(1000)),
  ],
  'Tick the invitations that you mean.',
);
