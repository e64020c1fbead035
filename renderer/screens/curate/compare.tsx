import { useEffect, useState } from 'react';
import type { Item } from '#shared/item';
import { formatBytes } from '#shared/words';
import { Rating } from '../inspector/rating.tsx';
import { dateWords } from '../library/grid.tsx';
import { useItems } from '../library/rows.ts';
import { Shown } from '../viewer/slides.tsx';
import type { Region } from '../viewer/zoom.ts';
import { editAt, rating } from './edits.ts';
import { useCuratingKeys } from './keys.ts';
import { focusPicture } from './panel.tsx';
import { Bar, Legend, TrashedNote, nameOf } from './parts.tsx';
import { type Run, moveTo, useRun } from './store.ts';

const factsOf = ({ date, width, height, bytes }: Item) =>
  [width && `${width} × ${height}`, formatBytes(bytes), dateWords(date)].filter(Boolean).join(' · ');

export function Compare({ run }: { run: Run }) {
  const ids = Array.from(run.ids);
  const at = useRun((state) => state.at);
  const items = useItems(ids);
  const linked = useState<Region | null>(null);
  useCuratingKeys();
  useEffect(focusPicture, []);
  // Decided once, so that turning one does not shuffle them.
  const [upright, setUpright] = useState<boolean | null>(null);
  const known = ids.flatMap((id) => items.get(id) ?? []);
  if (upright === null && known.length === ids.length)
    setUpright(known.every(({ width, height }) => (height ?? 0) > (width ?? 0)));

  return (
    <main id="curate" className="viewer curate" aria-label="Compare" tabIndex={-1}>
      <Bar title={`Comparing ${ids.length}`}>
        <span className="viewer-position dim" aria-live="polite">
          <span className="visually-hidden">The keys are for {nameOf(items.get(ids[at] ?? 0))}</span>
        </span>
      </Bar>
      <div className="compare" data-wide={!upright || undefined}>
        {ids.map((id, position) => {
          const item = items.get(id);
          return (
            <div
              key={id}
              className="compare-pane"
              role="group"
              aria-label={nameOf(item)}
              aria-current={position === at}
              data-rejected={item?.rating === -1 || undefined}
              onPointerDownCapture={() => moveTo(position)}
              onFocus={() => moveTo(position)}
            >
              <div className="viewer-stage">
                {item && <Shown item={item} keys={position === at} linked={linked} paused />}
                {item?.trashed && <TrashedNote />}
              </div>
              <div className="compare-foot">
                <div>
                  <h2 className="ellipsis">{nameOf(item)}</h2>
                  <p className="dim ellipsis">{item && factsOf(item)}</p>
                </div>
                <Rating value={item?.rating ?? null} onChange={(stars) => editAt(run, position, rating(stars))} />
              </div>
            </div>
          );
        })}
      </div>
      <div className="curate-strip">
        <Legend
          keys={[
            ['← →', 'Choose one'],
            ['1–5', 'Rate it'],
            ['X', 'Reject it'],
            ['R', 'Turn it'],
            ['Z', 'Zoom all'],
            ['Shift+arrows', 'Pan all'],
            ['Esc', 'Leave'],
          ]}
        />
      </div>
    </main>
  );
}
