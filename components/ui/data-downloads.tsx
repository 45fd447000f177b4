import type { ReactNode } from 'react';
import { MenuDownload } from './menu';

/** The items of a menu for a route that exports CSV or JSON. */
export function DataDownloads({ path, query }: { path: string; query: string }): ReactNode {
  return (
    <>
      <MenuDownload href={`/api${path}?format=csv&${query}`} detail="for a spreadsheet">
        CSV
      </MenuDownload>
      <MenuDownload href={`/api${path}?format=json&${query}`} detail="for a script">
        JSON
      </MenuDownload>
    </>
  );
}
