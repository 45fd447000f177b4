const KiB = 1024;
const MiB = 1024 * KiB;
const HOUR_MS = 3_600_000;

/** Every limit of the product. docs/limits.md explains them. */
export const LIMITS = {
  datagramBytes: 65_507,
  streamMessageBytes: MiB,
  berNesting: 16,
  berElements: 65_535,
  receivedArcs: 256,
  typedArcs: 128,
  oidsPerRequest: 128,
  runVarbinds: 5_000_000,
  runDurationMs: 2 * HOUR_MS,
  runsPerUser: 16,
  runRetentionMs: 24 * HOUR_MS,
  rowsPerPage: 1000,
  packets: 1000,
  packetBytesPerRun: 4 * MiB,
  pastedHexCharacters: 500_000,
  inFlightPerDevice: 8,
  walkAheadVarbinds: 100_000,
  mibFileBytes: 32 * MiB,
  namePatternSize: 256,
  mibCacheBytes: 128 * MiB,
  mibCacheEntries: 64,
  mibFindings: 500,
  importBytes: 512 * MiB,
  importFiles: 20_000,
  libraryJobs: 8,
  fetchMs: 20_000,
  fetchedModules: 1000,
  recordingBytes: 512 * MiB,
  pemBytes: 256 * KiB,
  requestBodyBytes: MiB,
  viewsPerSocket: 32,
  socketMessageBytes: 64 * KiB,
} as const;
