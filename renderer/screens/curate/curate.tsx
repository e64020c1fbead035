import { Compare } from './compare.tsx';
import { OneByOne } from './one-by-one.tsx';
import { useRun } from './store.ts';
import './curate.css';

export function Curate() {
  const run = useRun((state) => state.run);
  return (
    run && <div className="over-library">{run.kind === 'compare' ? <Compare run={run} /> : <OneByOne run={run} />}</div>
  );
}
