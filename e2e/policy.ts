import type { BrowserContext } from '@playwright/test';

/** Adds a line to `faults` for each thing that a page's Content-Security-Policy blocks. */
export async function watchPolicy(context: BrowserContext, faults: string[]) {
  await context.exposeFunction('reportViolation', (fault: string) => faults.push(fault));
  // The event also tells of a refused eval that was caught, which the console does not.
  await context.addInitScript(() =>
    addEventListener('securitypolicyviolation', (event) => {
      const report: (fault: string) => void = Reflect.get(window, 'reportViolation');
      const { effectiveDirective, blockedURI, sourceFile, lineNumber } = event;
      report(`${effectiveDirective} blocked ${blockedURI} at ${sourceFile}:${lineNumber}`);
    }),
  );
}
