import { keepPreviousData, QueryClient, skipToken, type UseQueryResult, useQuery } from '@tanstack/react-query';
import type { InputOf, OutputOf, RouteName } from '../../../engine/runtime/protocol.ts';
import { toastFailure } from '../controls/toasts.tsx';
import { CANCELLED, call, EngineError, engineState } from './engine.ts';
import { startJob } from './jobs.ts';

export const queryClient = new QueryClient({
  defaultOptions: {
    queries: {
      staleTime: Number.POSITIVE_INFINITY,
      gcTime: 60_000,
      retry: false,
      // The engine is local, so it answers whether or not the machine is online.
      networkMode: 'always',
    },
  },
});

/**
 * Reads from the engine, and again after `refresh`. Waits while `input` is undefined. The input is the cache's key,
 * so it must be small plain JSON. `keepPrevious` shows the last answer until the next arrives.
 */
export function useEngine<Name extends RouteName>(
  route: Name,
  input: InputOf<Name> | undefined,
  { keepPrevious = false }: { keepPrevious?: boolean } = {},
): UseQueryResult<OutputOf<Name>> {
  return useQuery<unknown>({
    queryKey: [route, input],
    queryFn: input === undefined ? skipToken : ({ signal }) => call(route, input, { signal }),
    placeholderData: keepPrevious ? keepPreviousData : undefined,
  }) as UseQueryResult<OutputOf<Name>>;
}

/** `useEngine` for an answer that takes a while: it is a job, so it shows progress and goes on when its view is left. */
export function useSlowEngine<Name extends RouteName>(
  title: string,
  route: Name,
  input: InputOf<Name> | undefined,
): UseQueryResult<OutputOf<Name>> {
  async function ask(given: InputOf<Name>): Promise<unknown> {
    const { output, failure } = await startJob(`query:${route}`, title, route, given);
    if (output === undefined) throw new EngineError(failure ?? CANCELLED);
    return output;
  }
  const queryFn = input === undefined ? skipToken : () => ask(input);
  return useQuery<unknown>({ queryKey: [route, input], queryFn }) as UseQueryResult<OutputOf<Name>>;
}

/** Reads again all that is on screen. Call it after changing the portfolio. */
export async function refresh(): Promise<void> {
  // A first read that is still under way would otherwise be taken for the new one.
  await queryClient.cancelQueries();
  // A view that is opened next must not show yesterday's numbers while it waits for today's.
  queryClient.removeQueries({ type: 'inactive' });
  await queryClient.invalidateQueries();
}

/** Makes a short change to the portfolio. A failure becomes a toast under `failureTitle`, and gives undefined. */
export async function change<Name extends RouteName>(
  route: Name,
  input: InputOf<Name>,
  failureTitle: string,
): Promise<OutputOf<Name> | undefined> {
  try {
    const output = await call(route, input);
    await refresh();
    return output;
  } catch (error) {
    toastFailure(failureTitle, error);
    return undefined;
  }
}

engineState.subscribe(() => {
  if (engineState.get() === 'up') void refresh();
});

// The command line may have changed the portfolio while the window was in the background.
window.addEventListener('focus', async () => {
  const queryKey = ['series.list', null];
  const before = queryClient.getQueryData(queryKey);
  await queryClient.refetchQueries({ queryKey }, { cancelRefetch: false });
  if (before && queryClient.getQueryData(queryKey) !== before) await refresh();
});
