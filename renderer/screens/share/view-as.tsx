import { Eye } from 'lucide-react';
import { useEffect, useRef } from 'react';
import { createRoot } from 'react-dom/client';
import { mediaUrl } from '#shared/commands/media';
import type { Site, SiteItem } from '#shared/site/model';
import { call } from '../../api.ts';
import { onClick } from '../../gallery/enhance.ts';
import type { Media } from '../../gallery/media.ts';
import { showSite } from '../../gallery/show-site.ts';
import { Button } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';
import { useAnswer } from '../../ui/use-call.ts';
import { openLink } from '../fields/field-value.tsx';
import { useMoment } from '../viewer/moment.ts';
import { Video } from '../viewer/video.tsx';
import { ViewerSelect } from './parts.tsx';
import { leaveViewAs, viewAs } from './store.ts';
import './share.css';

const itemOf = async ({ id }: SiteItem) => (await call('items.get', { ids: [id] }))[0];

/** Straight from the library, so that nothing has to be converted first. */
const media: Media = {
  picture: async (item, width) =>
    mediaUrl(width > 480 ? 'picture' : 'thumbnail', item.id, (await itemOf(item))?.revision ?? ''),
  play(item, holder, atOnce) {
    const root = createRoot(holder);
    root.render(<Video item={{ ...item, originalName: 'Video' }} paused={!atOnce} />);
    return {
      seek: (at) =>
        void itemOf(item).then((own) =>
          useMoment.setState({ wanted: { id: item.id, at: (own?.clip?.start ?? 0) + at } }),
        ),
      // It may be stopped while React draws something else.
      stop: () => void setTimeout(() => root.unmount()),
    };
  },
};

/** The very pages that an export has. */
function SitePages({ site }: { site: Site }) {
  const place = useRef<HTMLDivElement>(null);
  const shown = useRef('index');
  useEffect(() => {
    const root = place.current;
    if (!root) return undefined;
    const pages = showSite(root, site, { media, page: (name) => `#${name}`, usesHistory: false });
    const left = new AbortController();
    onClick(root, 'a[href]:not([data-item])', left.signal, (link) => {
      const address = link.getAttribute('href') ?? '';
      if (!address.startsWith('#')) return openLink(address);
      pages.show((shown.current = address.slice(1)));
      root.scrollTo(0, 0);
    });
    pages.show(shown.current);
    // So that the keys scroll it.
    if (document.activeElement === document.body) root.focus();
    return () => {
      left.abort();
      pages.close();
    };
  }, [site]);
  return <div ref={place} className="g-site g-live" tabIndex={-1} />;
}

export function ViewAs({ viewer }: { viewer: string | null }) {
  const { data, current, error } = useAnswer('audience.site', { viewer }, ['changed']);
  useEffect(() => {
    const onKey = ({ key }: KeyboardEvent) =>
      key === 'Escape' && !document.querySelector('.pswp, [role="menu"], [role="dialog"]') && leaveViewAs();
    window.addEventListener('keydown', onKey, true);
    return () => window.removeEventListener('keydown', onKey, true);
  }, []);
  return (
    <div className="over-library view-as">
      <section className="line" aria-label="View as">
        <Eye size={16} />
        <span>You are looking as</span>
        <div className="settings-choice">
          <ViewerSelect label="View as" value={viewer} onChange={viewAs} />
        </div>
        <Button variant="primary" className="line-end" onPress={leaveViewAs}>
          Back
        </Button>
      </section>
      {error && <Notice warning>{error.message}</Notice>}
      {current && data && <SitePages key={viewer} site={data} />}
    </div>
  );
}
