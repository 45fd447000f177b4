import { useMutation, useQueryClient, type UseMutationResult } from '@tanstack/react-query';
import { AGENT_IMPORT_PATH, type ImportReport, type ImportSettings } from '@/lib/api/transfer';
import { MibdeckError, toProblem } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { RequestError, upload } from '../api/request';

interface ImportOrder extends ImportSettings {
  files: File[];
  passphrase: string;
}

export function useImport(): UseMutationResult<ImportReport, Error, ImportOrder> {
  const client = useQueryClient();
  return useMutation({
    mutationFn: async ({ files, passphrase, preview, existing }) => {
      const limit = LIMITS.agentFileBytes;
      if (files.reduce((bytes, { size }) => bytes + size, 0) > limit) {
        throw new RequestError(413, toProblem(new MibdeckError('agent-file-too-large', { limit })));
      }
      const form = new FormData();
      for (const file of files) form.append('file', file);
      form.set('passphrase', passphrase);
      const path = `${AGENT_IMPORT_PATH}?preview=${preview}&existing=${existing}`;
      return upload<ImportReport>(path, form, () => {});
    },
    // Agents, tags, teams and credential sets may all have changed.
    onSettled(_report, _error, { preview }) {
      if (!preview) void client.invalidateQueries();
    },
    gcTime: 0,
  });
}
