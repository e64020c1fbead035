import { CalendarClock, Check } from 'lucide-react';
import { mediaUrl } from '#shared/commands/media';
import type { DateOffer, TapeDates } from '#shared/commands/tapes';
import { explainDate, formatDate } from '#shared/dates/index';
import { type DateOrder, type DateStamp, dateOrders, dayIn } from '#shared/stamps';
import { count } from '#shared/words';
import { call } from '../../api.ts';
import { Button, LinkButton } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Segments } from '../../ui/segments.tsx';
import { goToClip } from './actions.ts';
import { type Desk, focusTape, useClip } from './desk.ts';
import { perform } from './perform.ts';
import { useTape } from './store.ts';
import { pieceName, stampsCanDate, timesOf } from './words.ts';
import './dates.css';

const orders = [
  { value: 'day-first', label: 'Day first' },
  { value: 'month-first', label: 'Month first' },
] as const;

const openOf = ({ offers }: TapeDates) => offers.filter(({ state }) => state === 'open');

/** The pressed button goes, and the keys must not go with it. */
function showPanel(panel: 'clips' | 'dates') {
  useTape.setState({ panel });
  focusTape();
}

export function DatesNotice() {
  const dates = useTape((state) => state.dates);
  if (!dates || dates.offers.length === 0) return null;
  const open = openOf(dates).length;
  return (
    <Notice icon={CalendarClock}>
      {open > 0 ? stampsCanDate(open) : 'This tape has date stamps.'}
      <LinkButton onPress={() => showPanel('dates')}>See the dates</LinkButton>
    </Notice>
  );
}

function Crop({ desk: { tape }, stamp }: { desk: Desk; stamp: DateStamp }) {
  const url = mediaUrl('stamp', tape.item.id, tape.item.sha256.slice(0, 16), stamp.at);
  return <img className="stamp-crop" src={url} alt="The stamp in the picture" loading="lazy" draggable={false} />;
}

const setOrder = (desk: Desk, order: DateOrder) => perform(desk, ({ id }) => call('tapes.dateOrder', { id, order }));

function accept(desk: Desk, clips?: number[]) {
  perform(desk, ({ id }) => call('tapes.acceptDates', { id, clips }));
}

function Question({ desk, stamp }: { desk: Desk; stamp: DateStamp }) {
  function answer(order: DateOrder) {
    focusTape();
    setOrder(desk, order);
  }
  return (
    <section className="dates-question" aria-label="Day or month first">
      <Crop desk={desk} stamp={stamp} />
      <strong>Which day is this?</strong>
      <div>
        {dateOrders.map((order) => (
          <Button key={order} onPress={() => answer(order)}>
            {formatDate(dayIn(stamp, order)!)}
          </Button>
        ))}
      </div>
      <span className="dim">Your answer goes for the whole tape.</span>
    </section>
  );
}

function Row({ desk, offer, current }: { desk: Desk; offer: DateOffer; current: boolean }) {
  const { date, from, stamps, state } = offer;
  const clip = desk.tape.clips.find(({ item }) => item.id === offer.clip);
  if (!clip) return null;
  const name = pieceName({ kind: 'clip', clip, start: clip.start, end: clip.end }, desk.tape.item);
  return (
    <li className="date-offer" aria-label={name} aria-current={current} onClick={() => goToClip(desk, clip)}>
      <span className="date-offer-clip dim">
        <span className="ellipsis">{name}</span>
        {timesOf(clip)}
      </span>
      {from === 'stamp' && stamps.map((stamp) => <Crop key={stamp.at} desk={desk} stamp={stamp} />)}
      <div className="date-offer-words">
        <strong title={date ? explainDate(date) : undefined}>
          {date ? formatDate(date) : 'Waits for your answer'}
        </strong>
        {from === 'between' && <span className="dim">No stamp, but between two</span>}
        {date && clip.item.date && clip.item.date !== date && (
          <span className="dim">Now dated {formatDate(clip.item.date)}</span>
        )}
      </div>
      {date && (
        // It stays when it is done, so that Tab goes on from it to the next.
        <Button aria-disabled={state === 'accepted'} onPress={() => accept(desk, [offer.clip])}>
          {state === 'accepted' && <Check size={15} />}
          {{ open: 'Accept', other: 'Replace', accepted: 'Accepted' }[state]}
        </Button>
      )}
    </li>
  );
}

export function Dates({ desk }: { desk: Desk }) {
  const dates = useTape((state) => state.dates);
  const current = useClip(desk)?.item.id;
  const ready = dates ? openOf(dates).filter(({ date }) => date).length : 0;

  return (
    <>
      <div className="tape-side-head">
        <h2>Date stamps</h2>
        <span className="tape-spacer" />
        <Button onPress={() => showPanel('clips')}>Done</Button>
      </div>
      {dates?.ambiguous && !dates.order && <Question desk={desk} stamp={dates.ambiguous} />}
      {dates?.ambiguous && dates.order && (
        <div className="dates-order">
          <Segments
            label="Order of day and month"
            options={orders}
            value={dates.order}
            onChange={(order) => setOrder(desk, order)}
          />
        </div>
      )}
      <ul className="date-offers" aria-label="Dates" tabIndex={0}>
        {dates?.offers.map((offer) => (
          <Row key={offer.clip} desk={desk} offer={offer} current={offer.clip === current} />
        ))}
      </ul>
      {ready > 0 && (
        <div className="dates-foot">
          <Button
            variant="primary"
            onPress={() => {
              focusTape();
              accept(desk);
            }}
          >
            {ready > 1 ? `Accept all ${count(ready, 'date')}` : 'Accept this date'}
          </Button>
        </div>
      )}
    </>
  );
}
