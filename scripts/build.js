import { ensurePages, ensureServer } from './bundle.js';

await ensureServer();
if (!process.argv.includes('--server-only')) await ensurePages();
