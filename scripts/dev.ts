// `lanyard start` with Vite's development server in place of the production build.
import { createServer } from 'vite';
import { runCommand } from '../src/cli/command.ts';
import { createStartCommand } from '../src/cli/start.ts';

const dev = createStartCommand(async (server) => {
  const vite = await createServer({ server: { middlewareMode: true, hmr: { server } } });
  server.once('shutdown', () => void vite.close());
  return vite.middlewares;
});

await runCommand('start', dev, process.argv.slice(2));
