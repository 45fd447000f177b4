'use client';

import { Binary } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { Group, Panel } from 'react-resizable-panels';
import type { DecodedHex } from '@/lib/api/packets';
import { problemOf } from '../api/request';
import { Button } from '../ui/button';
import { EmptyState } from '../ui/empty-state';
import { ErrorPanel } from '../ui/error-panel';
import { Page } from '../ui/page';
import { PaneDivider } from '../ui/pane';
import { useDebounced } from '../ui/use-debounced';
import { useIsNarrow } from '../ui/use-is-narrow';
import { Inspector } from './inspector';
import { PacketView } from './packet-view';
import { useDecodedHex } from './queries';

const EXAMPLE = `0000  30 29 02 01 01 04 06 70 75 62 6c 69 63 a0 1c 02
0010  04 00 00 30 39 02 01 00 02 01 00 30 0e 30 0c 06
0020  08 2b 06 01 02 01 01 05 00 05 00
`;

/** The text stays out of the URL, since it may hold a community. */
export function HexDecoder(): ReactNode {
  const [text, setText] = useState('');
  const input = useRef<HTMLTextAreaElement>(null);
  const isNarrow = useIsNarrow();
  const orientation = isNarrow ? 'vertical' : 'horizontal';
  const settled = useDebounced(text, 150);
  const { data, error, dataUpdatedAt } = useDecodedHex(settled);
  const problem = error ? problemOf(error) : undefined;
  const [, line, column] = /^Line (\d+), column (\d+)/.exec(problem?.message ?? '') ?? [];

  function showPlace(): void {
    const before = text.split('\n').slice(0, Number(line) - 1);
    const at = before.reduce((sum, { length }) => sum + length + 1, Number(column) - 1);
    input.current?.setSelectionRange(at, at + 1);
    input.current?.focus();
  }

  const clear = (
    <Button size="small" onClick={() => setText('')}>
      Clear
    </Button>
  );
  return (
    <Page title="Decode hex" actions={text && clear}>
      <Group orientation={orientation} className="min-h-0 flex-1">
        <Panel
          id="text"
          defaultSize={isNarrow ? '20%' : '33%'}
          minSize={isNarrow ? 80 : 180}
          collapsible
        >
          <textarea
            ref={input}
            autoFocus
            aria-label="Hex"
            aria-invalid={problem !== undefined}
            placeholder="Paste here"
            wrap={text.trim().includes('\n') ? 'off' : 'soft'}
            spellCheck={false}
            autoComplete="off"
            value={text}
            onChange={(event) => setText(event.target.value)}
            className="block size-full resize-none bg-panel px-4 py-3 font-mono text-2xs/5 -outline-offset-1 focus-visible:outline-1"
          />
        </Panel>
        <PaneDivider label="Resize the text" />
        <Panel id="decoded" minSize={isNarrow ? 140 : 480}>
          <div className="flex h-full flex-col">
            {problem && (
              <ErrorPanel
                problem={problem}
                className="m-2"
                action={
                  line && (
                    <Button size="small" onClick={showPlace}>
                      Show me
                    </Button>
                  )
                }
              />
            )}
            {data && <Decoded key={dataUpdatedAt} {...data} />}
            {!settled.trim() && (
              <EmptyState
                icon={Binary}
                title="Paste a packet"
                actions={<Button onClick={() => setText(EXAMPLE)}>Try an example</Button>}
              >
                From Wireshark, tcpdump -X, xxd or snmpget -d, with or without its network headers.
                Nothing is stored.
              </EmptyState>
            )}
          </div>
        </Panel>
      </Group>
    </Page>
  );
}

function Decoded({ packets }: DecodedHex): ReactNode {
  const [number, setNumber] = useState(1);
  const packet = packets[number - 1]!;
  const view = <PacketView key={number} packet={packet} contents={packet} />;
  if (packets.length === 1) return view;
  return (
    <Inspector packets={packets} selected={packet} onSelect={setNumber}>
      {view}
    </Inspector>
  );
}
