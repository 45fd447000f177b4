import type { NextConfig } from 'next';

const config: NextConfig = {
  agentRules: false,
  experimental: { agentUpgrade: false },
  // `npm test` checks types; doing it here too would double the wait at the first start.
  typescript: { ignoreBuildErrors: true },
  devIndicators: false,
  poweredByHeader: false,
  images: { unoptimized: true },
  allowedDevOrigins: ['127.0.0.1'],
  redirects: async () => [{ source: '/', destination: '/browse', permanent: false }],
};

export default config;
