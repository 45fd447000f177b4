import type { z } from 'zod';
import { hasCode, MibdeckError } from '@/lib/errors';
import { capitalised } from '@/lib/words';

const LABELS: Readonly<Record<string, string>> = {
  teamId: 'team',
  credentialSetId: 'credentialSet',
  timeoutMs: 'timeout',
  timeoutSeconds: 'timeout',
};

/** `secrets.readCommunity` is "Read community". */
function labelOf(path: string): string {
  const name = path.replace(/^secrets\.|\.\d+$/g, '');
  const words = (LABELS[name] ?? name).replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return capitalised(words);
}

export function parsed<Output>(schema: z.ZodType<Output>, input: unknown): Output {
  const { data, error } = schema.safeParse(input);
  if (!error) return data;
  const fields = Object.fromEntries(
    error.issues.map(({ path, message }) => [path.join('.'), message]),
  );
  throw new MibdeckError('invalid-input', { fields });
}

/** The secrets that are at fault, in words, if nothing else is. */
export function faultySecrets(error: unknown): string | undefined {
  const paths = hasCode(error, 'invalid-input') ? Object.keys(error.details.fields) : [];
  if (paths.length === 0 || !paths.every((path) => path.startsWith('secrets.'))) return undefined;
  return paths.map(labelOf).join(' and ').toLowerCase();
}

/** Why a row is rejected. An unexpected error is no row's fault, and ends the import. */
export function reasonFor(error: unknown): string {
  if (!(error instanceof MibdeckError)) throw error;
  if (!hasCode(error, 'invalid-input')) return error.message;
  return Object.entries(error.details.fields)
    .map(([path, message]) => {
      // A secret in the wrong column must not be quoted back.
      const unquoted = message.replace(/^".*"(?= is not)/s, 'This');
      return `${labelOf(path)}: ${unquoted.replace(/(?<!\.)$/, '.')}`;
    })
    .join(' ');
}
