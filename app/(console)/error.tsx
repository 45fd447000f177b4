'use client';

import type { ReactNode } from 'react';
import { PageFault } from '@/components/shell/page-fault';

/** The rail stays, so that the other pages are still in reach. */
export default function ConsoleError(): ReactNode {
  return <PageFault />;
}
