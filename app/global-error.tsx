'use client';

import './globals.css';
import { ThemeProvider } from 'next-themes';
import { Tooltip } from 'radix-ui';
import type { ReactNode } from 'react';
import { PageFault } from '@/components/shell/page-fault';

/** For any fault outside a page of the console. It replaces the root layout, providers and all. */
export default function GlobalError(): ReactNode {
  return (
    <html lang="en" suppressHydrationWarning>
      <body>
        <title>Error · Mibdeck</title>
        <ThemeProvider attribute="class">
          <Tooltip.Provider>
            <main className="h-dvh">
              <PageFault />
            </main>
          </Tooltip.Provider>
        </ThemeProvider>
      </body>
    </html>
  );
}
