import { EthernetPort } from 'lucide-react';
import { parseAsBoolean, parseAsString, parseAsStringLiteral, useQueryStates } from 'nuqs';
import { use, useMemo, type ReactNode } from 'react';
import type { ApiProblem } from '@/lib/api/problem';
import { formatCount } from '@/lib/words';
import { compareKeys } from '../../tables/sort-key';
import { FilterInput } from '../../ui/filter-input';
import { Notice } from '../../ui/notice';
import { matchesWords } from '../../ui/search-list';
import { Segments } from '../../ui/segments';
import { Card, CardGrid, type SectionProps } from '../card';
import { OverviewAgent } from '../figure-link';
import { interfaceColumns } from './interface-columns';
import { nameOf, PORT_KINDS, remarkOf, searchTextOf, sortKeyOf, type Port } from './port';

const KINDS = ['all', 'up', 'down', 'errors'] as const;
const TITLES = { all: 'All', up: 'Up', down: 'Down', errors: 'With errors' };
/** Columns that sort with the largest first. */
const AMOUNTS = ['speed', 'inOctets', 'outOctets', 'errors'];

const PARAMS = {
  show: parseAsStringLiteral(KINDS).withDefault('all'),
  filter: parseAsString.withDefault(''),
  sort: parseAsString,
  descending: parseAsBoolean.withDefault(false),
};

interface InterfacesProps extends SectionProps<Port> {
  hasRates: boolean;
  /** Why the latest reading of the traffic failed. */
  trafficProblem: ApiProblem | undefined;
}

export function InterfacesCard({ hasRates, trafficProblem, ...props }: InterfacesProps): ReactNode {
  const ports = props.section.rows;
  const agentId = use(OverviewAgent);
  const [{ show, filter, sort, descending }, setParams] = useQueryStates(PARAMS);
  const longestName = ports.reduce((most, port) => Math.max(most, nameOf(port).length), 0);
  const hasRemarks = ports.some(remarkOf);
  const columns = useMemo(
    () => interfaceColumns({ agentId, hasRates, longestName, hasRemarks }),
    [agentId, hasRates, longestName, hasRemarks],
  );
  const rows = useMemo(() => {
    const kept = ports.filter(
      (port) => PORT_KINDS[show](port) && (!filter || matchesWords(filter, searchTextOf(port))),
    );
    if (sort === null) return kept;
    return kept
      .map((port) => ({ port, key: sortKeyOf(port, sort, hasRates) }))
      .sort((a, b) => compareKeys(a.key, b.key, descending))
      .map(({ port }) => port);
  }, [ports, show, filter, sort, descending, hasRates]);

  const options = KINDS.map((value) => ({
    value,
    title:
      value === 'all'
        ? TITLES.all
        : `${TITLES[value]} ${formatCount(ports.filter(PORT_KINDS[value]).length)}`,
  }));
  return (
    <Card
      {...props}
      title="Interfaces"
      icon={EthernetPort}
      actions={
        <>
          <Segments
            label="Interfaces to show"
            options={options}
            chosen={show}
            onChoose={(show) => void setParams({ show })}
          />
          <FilterInput
            label="Filter interfaces"
            value={filter}
            onChange={(filter) => void setParams({ filter })}
            className="h-7"
          />
        </>
      }
    >
      {trafficProblem && (
        <div className="border-b p-3">
          <Notice
            tone="warn"
            title="The latest reading failed, so these states may be out of date."
          >
            {trafficProblem.message}
          </Notice>
        </div>
      )}
      {rows.length === 0 ? (
        <p className="p-6 text-center text-muted">No interface matches.</p>
      ) : (
        <CardGrid
          label="Interfaces"
          columns={columns}
          rows={rows}
          mostRows={9}
          sort={sort === null ? undefined : { column: sort, descending }}
          onSort={(column) =>
            void setParams({
              sort: column,
              descending: column === sort ? !descending : AMOUNTS.includes(column),
            })
          }
        />
      )}
    </Card>
  );
}
