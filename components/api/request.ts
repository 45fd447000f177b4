import { errorResponseSchema, type ApiProblem } from '@/lib/api/problem';

const UNREACHABLE: ApiProblem = {
  code: 'console-unreachable',
  message: 'The Mibdeck server did not answer.',
  hint: 'Check that it is running and that you can reach it, then try again.',
};

const PAGE_FAULT: ApiProblem = {
  code: 'page-fault',
  message: 'This page met an error that it did not expect.',
  hint: "Reload it. The browser's console has the details.",
};

/** A request that the server refused, or never answered (status 0). */
export class RequestError extends Error {
  constructor(
    readonly status: number,
    readonly problem: ApiProblem,
  ) {
    super(problem.message);
  }
}

export function problemOf(error: unknown): ApiProblem {
  return error instanceof RequestError ? error.problem : PAGE_FAULT;
}

type Method = 'GET' | 'POST' | 'PUT' | 'DELETE';

/** Calls the API. The server checks its answers against the schemas that `Result` comes from. */
export async function request<Result = void>(
  method: Method,
  path: string,
  body?: unknown,
  signal?: AbortSignal,
): Promise<Result> {
  const response = await fetch(`/api${path}`, {
    method,
    signal,
    headers: body === undefined ? undefined : { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  }).catch(() => {
    throw new RequestError(0, UNREACHABLE);
  });
  const answer: unknown = await response.json().catch(() => undefined);
  if (response.ok) return answer as Result;
  // A proxy in front of a stopped server answers with a page of its own.
  const problem = errorResponseSchema.safeParse(answer).data?.error ?? UNREACHABLE;
  throw new RequestError(response.status, problem);
}
