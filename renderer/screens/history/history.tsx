import { useState } from 'react';
import type { Difference, HistoryObject } from '#shared/commands/history';
import { formatInstant } from '#shared/words';
import { call } from '../../api.ts';
import { LinkButton } from '../../ui/button.tsx';
import { saveDrafts } from '../../ui/drafts.ts';
import { Notice } from '../../ui/notice.tsx';
import { attempt } from '../../ui/toast.tsx';
import { useCall } from '../../ui/use-call.ts';
import './history.css';

const page = 20;
/** Of a long stretch that did not change, this much shows at each end. */
const context = 60;

function Words({ words }: Pick<Difference, 'words'>) {
  return words.map(({ text, is }, at) => {
    if (is === 'removed') return <del key={at}>{text}</del>;
    if (is === 'added') return <ins key={at}>{text}</ins>;
    const short = text.length > 3 * context ? `${text.slice(0, context)} … ${text.slice(-context)}` : text;
    return <span key={at}>{short}</span>;
  });
}

export function History({ on, id }: { on: HistoryObject; id: number }) {
  const [limit, setLimit] = useState(page);
  const entries = useCall('history.of', { on, id, limit: limit + 1 });
  const [last, setLast] = useState<Awaited<ReturnType<typeof call<'history.restore'>>>>();

  async function restore(to: number, share = false) {
    await saveDrafts();
    setLast(await attempt(call('history.restore', { on, id, to, share })));
  }

  if (!entries) return null;
  if (entries.length === 0) return <p className="dim">Nothing has changed yet.</p>;
  return (
    <>
      {last?.kept.map(({ key, label, reason }) => (
        <Notice warning key={key}>
          “{label}” stays as it is now. {reason}
          {key === 'audience' && (
            <LinkButton onPress={() => void restore(last.step, true)}>Share it as it was</LinkButton>
          )}
        </Notice>
      ))}
      <ol className="history" aria-label="History">
        {entries.slice(0, limit).map(({ step, at, label, changes }, index) => (
          <li key={step}>
            <div className="line">
              <time className="dim">{formatInstant(at)}</time>
              {index === 0 ? (
                <span className="line-end dim">Now</span>
              ) : (
                <LinkButton
                  className="line-end"
                  aria-label={`Restore the version after: ${label}`}
                  onPress={() => void restore(step)}
                >
                  Restore
                </LinkButton>
              )}
            </div>
            <p>{label}</p>
            <dl>
              {changes.map((change) => (
                <div key={change.key}>
                  <dt>{change.label}</dt>
                  <dd>
                    <Words words={change.words} />
                  </dd>
                </div>
              ))}
            </dl>
          </li>
        ))}
      </ol>
      {entries.length > limit && (
        <LinkButton onPress={() => setLimit(limit + 5 * page)}>Show earlier changes</LinkButton>
      )}
    </>
  );
}
