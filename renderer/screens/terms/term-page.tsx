import { Fragment } from 'react';
import { cloudSizes } from '#shared/cloud';
import { termNoun } from '#shared/taxonomy';
import { count, formatNumber } from '#shared/words';
import { Button, LinkButton } from '../../ui/button.tsx';
import { useAnswer, useCall } from '../../ui/use-call.ts';
import { FieldList } from '../fields/field-value.tsx';
import { Panels } from '../inspector/panels.tsx';
import type { Place } from '../library/place.ts';
import { goTo, showPlaceDetails } from '../library/store.ts';
import { openSettings } from '../settings/open.ts';
import { useSidebar } from '../sidebar/store.ts';
import { TermForm, fieldsInForm } from './term-form.tsx';
import { TermIcon, showTerm } from './term-link.tsx';

function useTerm(id: number) {
  const { data } = useAnswer('terms.show', { term: id, stacked: true });
  return data?.id === id ? data : undefined;
}

/** Stands above a term's items. */
export function TermHeader({ id }: { id: number }) {
  const term = useTerm(id);
  const fields =
    useCall('fields.list', { on: 'term' })?.filter(({ key }) => key !== 'icon' || term?.icon === undefined) ?? [];
  if (!term) return null;
  const { key: taxonomy, name } = term.taxonomy;
  return (
    <section className="place-head" aria-label={`About ${term.name}`} tabIndex={-1}>
      <div className="line">
        <LinkButton onPress={() => goTo({ kind: 'taxonomy', id: term.taxonomy.id, taxonomy, name })}>{name}</LinkButton>
        {term.above.map(({ id: above, name: level, path }) => (
          <Fragment key={above}>
            <span className="dim">/</span>
            <LinkButton onPress={() => showTerm({ taxonomy, path })}>{level}</LinkButton>
          </Fragment>
        ))}
        <span className="dim">/</span>
        <h2>
          <TermIcon icon={term.icon} />
          {term.name}
        </h2>
        <LinkButton className="line-end" aria-label={`Edit ${term.name}`} onPress={showPlaceDetails}>
          Edit
        </LinkButton>
      </div>
      {term.description && <p className="field-fixed">{term.description}</p>}
      <FieldList fields={fields} values={term.fields} />
      {term.children.length + term.albums.length > 0 && (
        <div className="place-links">
          {term.children.map((child) => (
            <Button key={child.id} onPress={() => showTerm({ taxonomy, path: child.path })}>
              <TermIcon icon={child.icon} />
              {child.name}
              <span>{formatNumber(child.count)}</span>
            </Button>
          ))}
          {term.albums.map((album) => (
            <Button key={`album-${album.id}`} onPress={() => goTo({ kind: 'album', ...album })}>
              Album: {album.name}
            </Button>
          ))}
        </div>
      )}
    </section>
  );
}

/** Takes the inspector's place while nothing is selected. */
export function TermInspector({ id }: { id: number }) {
  const term = useTerm(id);
  if (!term) return null;
  return (
    <div className="inspector">
      <div className="inspector-fields">
        <div className="inspector-head">
          <h2>This {termNoun(term.taxonomy)}</h2>
          <span className="dim ellipsis">{count(term.count, 'item')}</span>
        </div>
        <TermForm taxonomy={term.taxonomy} term={term} />
      </div>
      <Panels on="term" ids={[id]} draftKey={`term-${id}`} except={fieldsInForm(term.taxonomy)} />
    </div>
  );
}

/** A taxonomy's terms, each as large as it is used. */
export function TagCloud({ place: { taxonomy, name } }: { place: Extract<Place, { kind: 'taxonomy' }> }) {
  const terms = cloudSizes(useSidebar((state) => state.terms[taxonomy]) ?? []);
  return (
    <section className="place-head" aria-label={`About ${name}`} tabIndex={-1}>
      <div className="line">
        <h2>{name}</h2>
        <LinkButton className="line-end" onPress={() => openSettings('taxonomies', taxonomy)}>
          Edit the terms
        </LinkButton>
      </div>
      <ul className="cloud" aria-label="Tag cloud">
        {terms.map(({ id, name: word, path, count: items, size }) => (
          <li key={id} style={{ fontSize: `${size}em` }}>
            <LinkButton aria-label={`${word}, ${count(items, 'item')}`} onPress={() => showTerm({ taxonomy, path })}>
              {word}
            </LinkButton>
          </li>
        ))}
      </ul>
    </section>
  );
}
