import { type PointerEvent, useEffect, useState } from 'react';
import { draftUrl } from '#shared/commands/media';
import { placement, unedited } from '#shared/photo';
import { type Point, middleOf, projectionOnto, scaled } from '#shared/quad';
import { pictureWith } from '../photo/actions.ts';
import { drag, frameStyle } from '../photo/handle.ts';
import { moved } from './actions.ts';
import { type Draft, type ReadSheet, changePrint, choose, remember, useDesk } from './store.ts';

const place = ([x, y]: Point) => ({ left: `${x * 100}%`, top: `${y * 100}%` });
const pictureOf = ({ item }: ReadSheet) => pictureWith(item, unedited);

/** The scan, with an outline on each print. The keys are the dialog's, so nothing here takes the focus. */
export function Glass({ sheet }: { sheet: ReadSheet }) {
  const chosen = useDesk((desk) => desk.print);
  const corner = useDesk((desk) => desk.corner);
  const { size, prints } = sheet;
  const grab =
    (at: number, { corners }: Draft, which: number | null) =>
    (event: PointerEvent<HTMLElement | SVGElement>) => {
      choose(at, which);
      let isFirst = true;
      drag(event, (by) => {
        if (isFirst) remember();
        isFirst = false;
        changePrint(() => ({ corners: moved(corners, which, by) }));
      });
    };
  const current = prints[chosen];
  return (
    <div className="photo-frame scan-glass" style={frameStyle(size.width / size.height)}>
      <img src={pictureOf(sheet)} alt={`The scan ${sheet.item.title}`} draggable={false} />
      <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden>
        {prints.map((print, at) => (
          <polygon
            key={at}
            points={print.corners.join(' ')}
            data-chosen={at === chosen}
            onPointerDown={grab(at, print, null)}
          />
        ))}
      </svg>
      {prints.map((print, at) => (
        <span key={at} className="scan-number" style={place(middleOf(print.corners))}>
          {at + 1}
        </span>
      ))}
      {current?.corners.map((point, which) => (
        <span
          key={which}
          className="scan-corner"
          data-chosen={which === corner}
          style={place(point)}
          onPointerDown={grab(chosen, current, which)}
        >
          {which + 1}
        </span>
      ))}
    </div>
  );
}

const restMs = 250;

/** Colour is worked out from the file, so it waits until the corners are at rest. */
function Restored({ sheet: { item }, print: { corners, rotation, mirrored } }: { sheet: ReadSheet; print: Draft }) {
  const url = draftUrl(item.id, item.revision, { ...unedited, rotation, mirrored, restored: true }, corners);
  const [rested, setRested] = useState(url);
  useEffect(() => {
    const timer = setTimeout(() => setRested(url), restMs);
    return () => clearTimeout(timer);
  }, [url]);
  return rested === url && <img className="scan-restored" src={url} alt="With its colour restored" />;
}

interface PreviewProps {
  sheet: ReadSheet;
  print: Draft;
  side: number;
  restored: boolean;
}

/** The print as it will be, within a square of `side` pixels. The browser lays the scan under it. */
export function PrintPreview({ sheet, print, side, restored }: PreviewProps) {
  const { corners, rotation, mirrored } = print;
  const { quad, ...whole } = placement(sheet.size, { corners, edits: { ...unedited, rotation, mirrored } });
  const scale = side / Math.max(whole.width, whole.height);
  const [width, height] = [whole.width * scale, whole.height * scale];
  const { a, b, c, d, e, f, g, h } = projectionOnto(scaled(quad, { width: scale, height: scale }));
  const onScan = new DOMMatrix([a, d, 0, g, b, e, 0, h, 0, 0, 1, 0, c, f, 0, 1]).scale(1 / width, 1 / height);
  return (
    <span className="scan-preview" style={{ width, height }}>
      <img
        src={pictureOf(sheet)}
        alt=""
        style={{
          width: sheet.size.width * scale,
          height: sheet.size.height * scale,
          transform: String(onScan.inverse()),
        }}
      />
      {restored && <Restored sheet={sheet} print={print} />}
    </span>
  );
}

const [loupe, enlarged] = [132, 2400];

/** A corner, enlarged, with the print's edges drawn on it. */
export function Loupe({ sheet, print, corner }: { sheet: ReadSheet; print: Draft; corner: number }) {
  const scale = enlarged / Math.max(sheet.size.width, sheet.size.height);
  const size = { width: sheet.size.width * scale, height: sheet.size.height * scale };
  const quad = scaled(print.corners, size);
  const [x = 0, y = 0] = quad[corner] ?? [];
  return (
    <svg
      className="scan-loupe"
      viewBox={`${x - loupe / 2} ${y - loupe / 2} ${loupe} ${loupe}`}
      role="img"
      aria-label={`Corner ${corner + 1}, enlarged`}
    >
      <image href={pictureOf(sheet)} {...size} preserveAspectRatio="none" />
      <polygon points={quad.join(' ')} data-chosen />
    </svg>
  );
}
