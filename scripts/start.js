import { ensurePages, ensureServer } from './bundle.js';
import { ensurePackages } from './install.js';

await ensurePackages();
await ensureServer();
await ensurePages();

// In this process, so that signals reach the server itself.
process.argv.splice(2, 0, 'serve');
await import(new URL('../dist/mibdeck.js', import.meta.url).href);
