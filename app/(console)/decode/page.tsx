import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { HexDecoder } from '@/components/packets/hex-decoder';

export const metadata: Metadata = { title: 'Decode hex' };

export default function Page(): ReactNode {
  return <HexDecoder />;
}
