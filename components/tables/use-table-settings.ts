import { parseAsString, useQueryStates } from 'nuqs';
import { useMemo } from 'react';
import type { TableLayout, TableSettings } from '@/lib/api/tables';
import { indexFields } from './fields';
import { NO_TABLE_SETTINGS, TABLE_PARAMS } from './table-params';

const PARAMS = { ...TABLE_PARAMS, filter: parseAsString.withDefault('') };
const LONGEST_REFRESH_SECONDS = 3600;

export interface SettingsControl {
  settings: TableSettings;
  /** The saved view that the settings started from. */
  savedId: string | null;
  change: (changes: Partial<TableSettings>, savedId?: string | null) => void;
  reset: () => void;
}

export function useTableSettings(layout: TableLayout): SettingsControl {
  const [params, setParams] = useQueryStates(PARAMS);
  const { joined, hidden, widths, filter, rates, required, descending, refresh } = params;
  const index = useMemo(() => indexFields(layout).map(({ id }) => id), [layout]);
  return {
    settings: {
      joined,
      hidden,
      widths,
      filter,
      rates,
      required,
      pinned: params.pinned ?? index,
      sort: params.sort === null ? undefined : { column: params.sort, descending },
      refreshSeconds: Math.max(0, Math.min(refresh, LONGEST_REFRESH_SECONDS)),
      lastChange: params.lastChange ?? undefined,
    },
    savedId: params.saved,
    change(changes, saved) {
      const { sort, refreshSeconds, lastChange, ...same } = changes;
      // Typing and dragging would fill the history.
      const isGradual = Object.keys(changes).every((key) => key === 'filter' || key === 'widths');
      void setParams(
        {
          ...same,
          ...('sort' in changes && {
            sort: sort?.column ?? null,
            descending: sort?.descending ?? null,
          }),
          ...('lastChange' in changes && { lastChange: lastChange ?? null }),
          ...(refreshSeconds !== undefined && { refresh: refreshSeconds }),
          ...(saved !== undefined && { saved }),
        },
        { history: isGradual ? 'replace' : 'push' },
      );
    },
    reset: () => void setParams({ ...NO_TABLE_SETTINGS, filter: null }, { history: 'push' }),
  };
}

export function toggled(list: readonly string[], id: string, present: boolean): string[] {
  const rest = list.filter((other) => other !== id);
  return present ? [...rest, id] : rest;
}
