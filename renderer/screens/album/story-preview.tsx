import { useDeferredValue, useMemo } from 'react';
import { mediaUrl } from '#shared/commands/media';
import { embeddedIn } from '#shared/site/model';
import { embeddedItem, escapeMarkdown } from '#shared/story/embeds';
import { storyParts } from '#shared/story/parts';
import { replacePictures } from '#shared/story/pictures';
import '../../gallery/gallery.css';
import { openLink } from '../fields/field-value.tsx';
import { useItems } from '../library/rows.ts';

const withNotes = (story: string) =>
  replacePictures(story, ({ address }) =>
    embeddedItem(address) === null
      ? `*(A picture that is not in the library yet: ${escapeMarkdown(address.slice(0, 200))})*`
      : undefined,
  );

/** In the exported pages' own style. */
export function StoryPreview({ story }: { story: string }) {
  const typed = useDeferredValue(story);
  const parts = useMemo(() => storyParts(withNotes(typed)), [typed]);
  const items = useItems([...new Set(embeddedIn(parts))].slice(0, 1_000));

  function figure({ item: id, caption }: { item: number; caption: string }, at: number) {
    const item = items.get(id);
    const shape = { '--shape': item?.width && item.height ? item.width / item.height : 1.5 } as object;
    return (
      <figure key={at} style={shape}>
        <span className="g-tile">
          {item && <img src={mediaUrl('picture', id, item.revision)} alt={item.title} loading="lazy" />}
        </span>
        <figcaption>
          {item && !item.trashed ? caption : `Item ${id} is not in the library, and will not show.`}
        </figcaption>
      </figure>
    );
  }

  return (
    <section
      className="g-site story-preview"
      aria-label="Preview"
      tabIndex={0}
      onClick={(event) => {
        const link = event.target instanceof Element && event.target.closest('a');
        if (!link) return;
        event.preventDefault();
        openLink(link.href);
      }}
    >
      <div className="g-story">
        {parts.map((part, at) =>
          'html' in part ? (
            // The Markdown renderer lets no markup of the text's own through.
            <div key={at} dangerouslySetInnerHTML={{ __html: part.html }} />
          ) : (
            <div key={at} className="g-embeds">
              {part.embeds.map(figure)}
            </div>
          ),
        )}
      </div>
    </section>
  );
}
