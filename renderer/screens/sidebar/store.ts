import { z } from 'zod';
import { create } from 'zustand';
import type { Output } from '#shared/commands/index';
import type { BlockedMove, Overview } from '#shared/commands/library';
import type { Term } from '#shared/commands/terms';
import type { Job } from '#shared/events';
import type { Json } from '#shared/item';
import { toFailure } from '#shared/refusal';
import { call } from '../../api.ts';
import { attempt, toastProblem } from '../../ui/toast.tsx';
import { recall, remember } from '../library/preferences.ts';
import { refresher } from '../library/refresher.ts';

/** A name is being typed: for the row with this key, or for a new row. */
export type Naming = { rename: string } | { add: 'album' } | { add: 'term'; taxonomy: string; parent: Term | null };

interface Sidebar {
  library: string;
  overview: Overview | null;
  /** By taxonomy. */
  terms: Record<string, Term[]>;
  blocked: BlockedMove[];
  notice: Output<'health.notice'> | null;
  jobs: Job[];
  /** The keys of the rows that show their children. */
  unfolded: ReadonlySet<string>;
  naming: Naming | null;
}

export const useSidebar = create<Sidebar>(() => ({
  library: '',
  overview: null,
  terms: {},
  blocked: [],
  notice: null,
  jobs: [],
  unfolded: new Set(),
  naming: null,
}));
const { getState, setState } = useSidebar;

async function load() {
  const [overview, blocked, notice] = await Promise.all([
    call('library.overview', {}),
    call('library.blockedMoves', {}),
    call('health.notice', {}),
  ]);
  const lists = overview.taxonomies.map(
    async ({ key }) => [key, await call('terms.list', { taxonomy: key, stacked: true })] as const,
  );
  return { overview, blocked, notice, terms: Object.fromEntries(await Promise.all(lists)) };
}

const loader = refresher(
  load,
  (loaded) => setState(loaded),
  (error) => toastProblem(toFailure(error).message),
);

export const refreshSidebar = () => loader.refresh();

export function startSidebar(library: string, remembered: Json | undefined, after: Promise<void>) {
  const unfolded = new Set(recall(remembered, library, z.array(z.string())));
  const fresh = useSidebar.getInitialState();
  setState({ ...fresh, library, unfolded });
  void after.then(() => loader.restart());
  // An event that arrives meanwhile is newer than this answer.
  void attempt(call('jobs.list', {})).then((jobs) => jobs && getState().jobs === fresh.jobs && setState({ jobs }));
}

export function setUnfolded(key: string, open: boolean) {
  const { library, unfolded: before } = getState();
  if (before.has(key) === open) return;
  const unfolded = new Set(before);
  if (open) unfolded.add(key);
  else unfolded.delete(key);
  setState({ unfolded });
  remember('unfolded', { library, value: [...unfolded] });
}

export const startNaming = (naming: Naming) => setState({ naming });
export const stopNaming = () => setState({ naming: null });
export const isRenaming = (naming: Naming | null, key: string) =>
  naming !== null && 'rename' in naming && naming.rename === key;
