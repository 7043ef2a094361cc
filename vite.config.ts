import { sveltekit } from '@sveltejs/kit/vite';
import tailwindcss from '@tailwindcss/vite';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [tailwindcss(), sveltekit()],
  build: { reportCompressedSize: false },
  server: { watch: { ignored: ['**/.lanyard*/**', '**/build/**', '**/test-results/**'] } },
});
