/** The same findings twice: as snmpnetstat's text, and as records for `--json`. */
export interface Report {
  lines: string[];
  records: object[];
}

export function joinReports(reports: readonly Report[]): Report {
  return {
    lines: reports.flatMap(({ lines }) => lines),
    records: reports.flatMap(({ records }) => records),
  };
}
