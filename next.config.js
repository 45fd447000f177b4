// Not TypeScript: Next would load its compiler to read this, which costs the server 30 MB.

/** @type {import('next').NextConfig} */
const config = {
  agentRules: false,
  // A page is loaded when it is first asked for, which shortens the start.
  experimental: { agentUpgrade: false, preloadEntriesOnStart: false },
  // `npm test` checks types; doing it here too would double the wait at the first start.
  typescript: { ignoreBuildErrors: true },
  devIndicators: false,
  poweredByHeader: false,
  images: { unoptimized: true },
  allowedDevOrigins: ['127.0.0.1'],
  redirects: async () => [{ source: '/', destination: '/browse', permanent: false }],
};

export default config;
