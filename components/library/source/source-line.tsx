import { memo, type ReactNode } from 'react';
import { browseHref } from '../../browse/browse-params';
import { classes } from '../../ui/classes';
import { Link } from '../../ui/link';
import { Marked } from '../../ui/marked';
import { moduleHref } from '../module-href';
import { tokenise, type Token } from './highlight';
import type { Listing } from './listing';
import { SeverityIcon } from './severity-icon';

/** A file with no line ends would otherwise be drawn whole. */
const LONGEST_LINE = 4000;
const PROBLEMS_SHOWN = 5;

const COLOURS: Record<Token['kind'], string | undefined> = {
  plain: 'text-soft',
  comment: 'text-muted',
  string: 'text-good',
  number: 'text-warn',
  keyword: 'text-accent-ink',
  name: undefined,
};

const LINK =
  'rounded-xs underline decoration-line-strong underline-offset-3 hover:decoration-accent';

interface SourceLineProps {
  listing: Listing;
  number: number;
  marked: boolean;
  words: readonly string[];
  onGoTo: (line: number) => void;
}

function PlainSourceLine({ listing, number, marked, words, onGoTo }: SourceLineProps): ReactNode {
  const line = listing.lines[number - 1]!;
  const tokens = tokenise(line.slice(0, LONGEST_LINE), listing.startsInString[number - 1]!);
  const problems = listing.problems.get(number) ?? [];

  function draw({ kind, text }: Token, key: number): ReactNode {
    const content = <Marked text={text} words={words} />;
    const target = kind === 'name' || kind === 'keyword' ? listing.targets.get(text) : undefined;
    const { module, line: definedAt, oid } = target ?? {};
    const defines = target && !module && definedAt === number;
    const colour = defines ? 'font-bold' : COLOURS[kind];
    if (!target || (defines && !oid)) {
      return (
        <span key={key} className={colour}>
          {content}
        </span>
      );
    }
    return (
      <Link
        key={key}
        href={
          defines
            ? browseHref({ oid: `${listing.module}::${text}` })
            : moduleHref(module ?? listing.module, { line: definedAt })
        }
        title={defines ? `Show ${oid} in the tree` : module && `Open ${module}`}
        onNavigate={(event) => {
          if (module || defines || definedAt === undefined) return;
          event.preventDefault();
          onGoTo(definedAt);
        }}
        className={classes(LINK, colour)}
      >
        {content}
      </Link>
    );
  }

  return (
    <>
      <div
        aria-current={marked || undefined}
        className={classes('flex', marked && 'bg-accent-wash')}
      >
        <span className="w-11 shrink-0 pr-2 text-right text-muted select-none sm:w-16 sm:pr-4">
          {number}
        </span>
        <code className="min-w-0 pr-4 wrap-anywhere whitespace-pre-wrap [tab-size:8]">
          {tokens.map(draw)}
          {line.length > LONGEST_LINE && ' …'}
        </code>
      </div>
      {problems.slice(0, PROBLEMS_SHOWN).map(({ severity, message, mend }, position) => (
        <div key={position} className="py-0.5 pr-4 pl-11 select-none sm:pl-16">
          <p
            role="note"
            className={classes(
              'flex w-fit gap-2 rounded-md border px-2 py-1 font-sans wrap-anywhere',
              severity === 'error' ? 'border-bad/25 bg-bad-wash' : 'border-warn/25 bg-warn-wash',
            )}
          >
            <SeverityIcon severity={severity} className="mt-0.75" />
            <span>
              {message} <span className="text-soft">{mend}</span>
            </span>
          </p>
        </div>
      ))}
    </>
  );
}

export const SourceLine = memo(PlainSourceLine);
