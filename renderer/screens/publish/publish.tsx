import { Globe, Tv, User } from 'lucide-react';
import { useState } from 'react';
import type { Extras } from '#shared/commands/export';
import type { PublishState } from '#shared/commands/publish';
import { count, formatInstant, formatNumber } from '#shared/words';
import { call, shell } from '../../api.ts';
import { Button, LinkButton } from '../../ui/button.tsx';
import { FormDialog, Input } from '../../ui/form.tsx';
import { Select } from '../../ui/select.tsx';
import { attempt } from '../../ui/toast.tsx';
import { useAnswer, useCall } from '../../ui/use-call.ts';
import { Labelled } from '../inspector/parts.tsx';
import { useSetting } from '../settings/use-setting.ts';
import { ExtraOptions, Foot, Outcome } from '../share/parts.tsx';
import { SiteAddress } from '../share/site-address.tsx';
import { deliver } from '../share/store.ts';
import { WhoGetsWhat } from '../share/who-gets-what.tsx';
import { BucketDialog } from './bucket-dialog.tsx';
import { Link } from './link.tsx';
import { Unlisted } from './unlisted.tsx';
import './publish.css';

function Viewer({ name, state, site }: { name: string | null; state: PublishState; site: string }) {
  const preview = useAnswer('audience.preview', { viewer: name });
  const [replacing, setReplacing] = useState(false);
  const link = name === null ? state.last && 'index.html' : new Map(Object.entries(state.links)).get(name);
  return (
    <>
      {link ? (
        <Link whose={name ?? 'the public'} site={site} link={link}>
          {name !== null && <LinkButton onPress={() => setReplacing(true)}>Replace it…</LinkButton>}
        </Link>
      ) : (
        <p className="dim">
          {name === null
            ? 'What is public is published unencrypted, for anyone to see.'
            : `${name} gets a link of their own when you publish.`}
        </p>
      )}
      {preview.current && preview.data && <WhoGetsWhat preview={preview.data} />}
      {replacing && name !== null && (
        <FormDialog
          title={`Replace the link for ${name}?`}
          action="Replace the link"
          danger
          onSubmit={() => call('publish.newLink', { guest: name })}
          onClose={() => setReplacing(false)}
        >
          <p>
            At the next publish the old link stops working, and {name} gets a new one. Everyone else’s links stay. What
            has already been downloaded cannot be recalled.
          </p>
        </FormDialog>
      )}
    </>
  );
}

type Place = { kind: 'bucket' } | { kind: 'folder' | 'remote'; to: string };

function Form({ state }: { state: PublishState }) {
  const { bucket, last } = state;
  const [site] = useSetting('site.address');
  const [place, setPlace] = useState<Place>(
    last?.to ? { kind: /^([/\\]|\w:)/.test(last.to) ? 'folder' : 'remote', to: last.to } : { kind: 'bucket' },
  );
  const [extras, setExtras] = useState<Extras>({ positions: false, originals: false, stacks: false });
  const [settingUp, setSettingUp] = useState(false);
  const plan = useCall('publish.plan', extras);
  /** The place in the list of viewers. One past them are the unlisted albums. */
  const [chosen, setChosen] = useState<number | null>(null);
  const viewers = plan?.viewers ?? [];
  const shown =
    chosen ??
    Math.max(
      0,
      viewers.findIndex(({ name, items }) => name !== null && items > 0),
    );
  const viewer = viewers[shown];

  async function chooseFolder() {
    const to = await attempt(shell('pickExportPlace', { name: 'site', zip: false }));
    if (to) setPlace({ kind: 'folder', to });
  }

  const places = [
    {
      value: 'bucket',
      label: bucket ? `The bucket ${bucket.bucket}` : 'A bucket on the web',
      detail: 'Homereel uploads the site itself',
    },
    {
      value: 'folder',
      label: place.kind === 'folder' ? place.to : 'A folder…',
      detail: 'To upload to any static host yourself',
    },
    { value: 'remote', label: 'A remote of rclone’s', detail: 'If you have set rclone up already' },
  ] as const;
  const ready = place.kind === 'bucket' ? bucket !== null : place.kind === 'folder' || /^[^/\\]{2,}:/.test(place.to);
  return (
    <>
      <div className="share-columns">
        <div className="form">
          <Labelled
            label="Publish to"
            aside={
              place.kind === 'bucket' && (
                <LinkButton onPress={() => setSettingUp(true)}>{bucket ? 'Change…' : 'Set one up…'}</LinkButton>
              )
            }
          >
            <Select
              label="Publish to"
              options={places}
              value={place.kind}
              onChange={(kind) =>
                kind === 'folder' ? void chooseFolder() : setPlace(kind === 'bucket' ? { kind } : { kind, to: '' })
              }
            />
          </Labelled>
          {place.kind === 'remote' && (
            <Input
              label="Remote"
              placeholder="host:site"
              value={place.to}
              onChange={(to) => setPlace({ ...place, to })}
            />
          )}
          <SiteAddress label="Its web address" />
          <ul className="picker-places publish-viewers" aria-label="Who gets what">
            {viewers.map(({ name, items, fresh, withheld }, at) => (
              <li key={name}>
                <button type="button" aria-pressed={at === shown} onClick={() => setChosen(at)}>
                  {name === null ? <Globe size={14} /> : <User size={14} />}
                  <span className="ellipsis">{name ?? 'The public'}</span>
                  <span className="publish-counts">
                    {[
                      formatNumber(items),
                      last && fresh > 0 && `${formatNumber(fresh)} new`,
                      withheld > 0 && `${formatNumber(withheld)} withheld`,
                    ]
                      .filter(Boolean)
                      .join(' · ')}
                  </span>
                </button>
              </li>
            ))}
            <li>
              <button type="button" aria-pressed={plan && !viewer} onClick={() => setChosen(Infinity)}>
                <Tv size={14} />
                <span className="ellipsis">A television</span>
                <span className="publish-counts">{count(state.toUnlist.length, 'album')}</span>
              </button>
            </li>
          </ul>
          <ExtraOptions extras={extras} onChange={setExtras} />
        </div>
        <div className="form">
          <Outcome way="publish">
            <strong>The site is published.</strong>{' '}
            {last?.to && place.kind === 'folder' && `Upload all of ${last.to} to your host. `}
            Send each guest their own link.
          </Outcome>
          {viewer ? (
            <Viewer key={viewer.name} name={viewer.name} state={state} site={site} />
          ) : (
            plan && <Unlisted state={state} site={site} />
          )}
        </div>
      </div>
      <Foot size={plan?.bytes}>
        {last && <span className="dim">Last published {formatInstant(last.at)}</span>}
        {place.kind === 'bucket' && !bucket ? (
          <Button variant="primary" onPress={() => setSettingUp(true)}>
            Set up a bucket…
          </Button>
        ) : (
          <Button
            variant="primary"
            isDisabled={!ready}
            onPress={() =>
              void deliver('publish', () => call('publish.run', { ...extras, to: 'to' in place ? place.to : null }))
            }
          >
            Publish
          </Button>
        )}
      </Foot>
      {settingUp && <BucketDialog bucket={bucket} address={site} onClose={() => setSettingUp(false)} />}
    </>
  );
}

/** One site for everyone. */
export function Publish() {
  const state = useCall('publish.state', {});
  return state && <Form state={state} />;
}
