import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { REFERENCE_POLICY } from '../../content-policy';
import { packageRoot } from '../../package-root';
import { custom } from '../../routing/replies';
import { publicRoute, type Route } from '../../routing/route';

/** The build puts these in dist/reference. */
const FILES = ['swagger-ui-bundle.js', 'swagger-ui.css', 'start.js', 'theme.css'];

const PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>API reference · Mibdeck</title>
<link rel="icon" href="/icon.svg">
<link rel="stylesheet" href="/api/docs/swagger-ui.css">
<link rel="stylesheet" href="/api/docs/theme.css">
<script defer src="/api/docs/swagger-ui-bundle.js"></script>
<script type="module" src="/api/docs/start.js"></script>
<main></main>
</html>
`;

/** Swagger UI, over the OpenAPI document. */
export function referenceRoutes(): Route[] {
  return [
    publicRoute('GET /docs', {
      summary: 'Show the API reference',
      reply: custom({ 200: { description: 'This document as a page, for a browser.' } }),
      handle: ({ context }) =>
        context.html(PAGE, 200, { 'Content-Security-Policy': REFERENCE_POLICY }),
    }),
    ...FILES.map(fileRoute),
  ];
}

function fileRoute(name: string): Route {
  const type = extname(name) === '.js' ? 'text/javascript' : 'text/css';
  return publicRoute(`GET /docs/${name}`, {
    summary: 'Give a file that the API reference loads',
    hide: true,
    reply: custom({ 200: { description: 'The file.' } }),
    async handle({ context }) {
      const contents = await readFile(join(packageRoot(), 'dist/reference', name));
      return context.body(contents, 200, { 'Content-Type': `${type}; charset=utf-8` });
    },
  });
}
