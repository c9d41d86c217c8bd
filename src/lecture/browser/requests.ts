/** Asks the server. Addresses are relative to the page's, so they carry its token. */
import type { Draft, Update } from '../protocol';

export const NO_SERVER = 'The server does not answer. Your text is still here, in this tab.';

/** Throws the server's reason if it refuses, unless that is for a conflict. */
export async function post(route: string, body: unknown, signal?: AbortSignal): Promise<Response> {
  const response = await fetch(route, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify(body),
    signal,
  });
  if (response.ok || response.status === 409) return response;
  throw new Error((await response.text()).trim());
}

/** A job's updates, as they come. The last is a final one, whatever goes wrong. */
export async function* updatesFor(
  route: 'render' | 'export',
  draft: Draft,
  signal?: AbortSignal,
): AsyncGenerator<Update> {
  try {
    const { body } = await post(route, draft, signal);
    const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
    let unread = '';
    for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
      const lines = chunk.value.split('\n');
      const unfinished = lines.pop() ?? '';
      for (const line of lines) {
        yield JSON.parse(unread + line) as Update;
        unread = '';
      }
      unread += unfinished;
    }
  } catch (error) {
    yield { isFinal: true, trouble: reasonOf(error) };
  }
}

/** `fetch` throws a TypeError for any failure of the connection. */
export function reasonOf(error: unknown): string {
  return error instanceof Error && !(error instanceof TypeError) ? error.message : NO_SERVER;
}
