import { openBackend } from './backend.ts';
import { describeError, type Command } from './command.ts';
import { checks } from './doctor-checks.ts';

export const command: Command = {
  help: `
Usage: lanyard doctor

Checks the settings, the Supabase project, the mail server and the running app, and says how to
mend each finding. Ends with 1 if there is one. It sends no mail.
`,
  async run() {
    await using _backend = await openBackend();
    let findings = 0;
    for (const { name, verify, remedy } of checks) {
      try {
        await verify();
        console.log(`ok    ${name}`);
      } catch (error) {
        findings += 1;
        const lines = [...describeError(error).split('\n'), `To mend: ${remedy}`];
        console.log([`FAIL  ${name}`, ...lines].join('\n      '));
      }
    }
    return findings > 0 ? 1 : 0;
  },
};
