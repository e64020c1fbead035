import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useMemo, useRef } from 'react';
import type { Clip } from '#shared/commands/tapes';
import { formatDate } from '#shared/dates/index';
import { audienceIcons, audienceLabels } from '../../ui/audience.tsx';
import { Thumbnail } from '../library/thumbnail.tsx';
import { focusTitleOf, goToClip } from './actions.ts';
import type { Desk } from './desk.ts';
import { Frame, frameUrl } from './frame.tsx';
import type { Piece } from './pieces.ts';
import { useTape } from './store.ts';
import { roundestFrame } from './view.ts';
import { pieceName, timesOf } from './words.ts';

const rowHeight = 78;

function Row({ desk, piece }: { desk: Desk; piece: Piece }) {
  const item = piece.clip?.item;
  const Audience = item && audienceIcons[item.audience];
  return (
    <>
      <div className="clip-picture">
        {item ? (
          <Thumbnail item={item} />
        ) : (
          <Frame url={frameUrl(desk, roundestFrame(piece, 1 / desk.frame) * desk.frame)} />
        )}
      </div>
      <strong className="ellipsis">{pieceName(piece, desk.tape.item)}</strong>
      <span className="clip-times dim">{timesOf(piece)}</span>
      {item && Audience && (
        <>
          <span className="dim ellipsis">{item.date ? formatDate(item.date) : 'No date'}</span>
          <span className={`clip-audience audience-${item.audience}`}>
            <Audience size={13} />
            {audienceLabels[item.audience]}
          </span>
        </>
      )}
    </>
  );
}

/** The arrows are the screen's own: they go from cut to cut, and the list follows the playhead. */
export function ClipList({ desk, current }: { desk: Desk; current: Clip | undefined }) {
  const { tape, pieces } = desk;
  const previewing = useTape((state) => state.preview !== null);
  // Not from the pieces, among which a clip that lies under another has no place.
  const rows = useMemo(
    () =>
      previewing
        ? pieces.filter(({ kind }) => kind === 'clip' || kind === 'planned')
        : tape.clips.map((clip): Piece => ({ kind: 'clip', clip, start: clip.start, end: clip.end })),
    [previewing, pieces, tape],
  );
  const scroller = useRef<HTMLDivElement>(null);
  // oxlint-disable-next-line react/incompatible-library -- nothing that it returns is memoised
  const virtual = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 2,
    useFlushSync: false,
  });
  const at = current ? rows.findIndex(({ clip }) => clip === current) : -1;
  const height = virtual.scrollRect?.height;
  useEffect(() => {
    if (at >= 0) virtual.scrollToIndex(at);
  }, [virtual, at, height]);
  const drawn = virtual.getVirtualItems();

  return (
    <div
      ref={scroller}
      className="clip-list"
      role="listbox"
      aria-label="Clips"
      aria-activedescendant={drawn.some(({ index }) => index === at) ? `clip-${at}` : undefined}
      tabIndex={0}
    >
      <div style={{ height: virtual.getTotalSize() }}>
        {drawn.map(({ index, start }) => {
          const piece = rows[index];
          return (
            piece && (
              <div
                key={piece.clip?.item.id ?? `at ${piece.start}`}
                id={`clip-${index}`}
                className="clip-row"
                style={{ top: start, height: rowHeight }}
                role="option"
                aria-selected={index === at}
                aria-posinset={index + 1}
                aria-setsize={rows.length}
                onClick={() => piece.clip && goToClip(desk, piece.clip)}
                onDoubleClick={() => piece.clip && focusTitleOf(piece.clip)}
              >
                <Row desk={desk} piece={piece} />
              </div>
            )
          );
        })}
      </div>
    </div>
  );
}
