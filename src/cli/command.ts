import { existsSync } from 'node:fs';
import { parseArgs, type ParseArgsOptionsConfig } from 'node:util';

export type Options = Record<string, unknown>;

export interface Command {
  /** Printed for --help. */
  help: string;
  /** The names of its required arguments. */
  arguments?: string[];
  options?: ParseArgsOptionsConfig;
  /** May return an exit code. */
  run(args: string[], options: Options): Promise<number | undefined>;
}

export class UsageError extends Error {}

/** Runs a command and ends the process: with 1 when it fails, 2 when it was called wrongly. */
export async function runCommand(name: string, command: Command, argv: string[]): Promise<never> {
  try {
    const { positionals, values } = parse(command, argv);
    if (values.help) console.log(command.help.trim());
    else {
      // What the environment sets wins over the file.
      if (existsSync('.env')) process.loadEnvFile();
      process.exitCode = await command.run(positionals, values);
    }
  } catch (error) {
    console.error(describeError(error));
    if (error instanceof UsageError) console.error(`See: lanyard ${name} --help`);
    process.exitCode = error instanceof UsageError ? 2 : 1;
  }
  for (const stream of [process.stdout, process.stderr]) {
    await new Promise((flushed) => stream.write('', flushed));
  }
  process.exit();
}

export function describeError(error: unknown): string {
  if (error instanceof SuppressedError) return describeError(error.suppressed);
  if (error instanceof AggregateError) return describeError(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}

function parse(command: Command, args: string[]): { positionals: string[]; values: Options } {
  const options = { ...command.options, help: { type: 'boolean', short: 'h' } } as const;
  let parsed;
  try {
    parsed = parseArgs({ args, options, allowPositionals: true });
  } catch (cause) {
    throw new UsageError(describeError(cause).replace(/\. To specify.*/s, '.'), { cause });
  }
  if (parsed.values.help) return parsed;
  const names = command.arguments ?? [];
  const [missing, extra] = [names[parsed.positionals.length], parsed.positionals[names.length]];
  if (missing) throw new UsageError(`${missing} is missing.`);
  if (extra) throw new UsageError(`Unexpected "${extra}". Put quotes around a name with spaces.`);
  return parsed;
}
