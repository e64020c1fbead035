import { Fragment } from 'react';
import type { TermRef } from '#shared/commands/define';
import type { Term } from '#shared/commands/terms';
import { ageIn, withAge } from '#shared/dates/index';
import type { Item } from '#shared/item';
import { levelsOf, showTermPath } from '#shared/term-path';
import { LinkButton } from '../../ui/button.tsx';
import { closeOverlay } from '../frame/store.ts';
import { goTo } from '../library/store.ts';
import { ItemChip } from '../picker/item-chip.tsx';
import { useSidebar } from '../sidebar/store.ts';
import { closeTape } from '../tape/open.ts';
import './terms.css';

/** Opens a term's page. */
export function showTerm({ taxonomy, path }: TermRef) {
  const term = useSidebar.getState().terms[taxonomy]?.find((each) => each.path === path);
  if (!term) return;
  closeOverlay();
  closeTape();
  goTo({ kind: 'term', id: term.id, taxonomy, path, name: term.name });
}

/** Each by its last name, with its whole path as the tooltip. */
export function TermLinks({
  taxonomy,
  paths,
  ages = {},
  tabbable = true,
}: {
  taxonomy: string;
  paths: string[];
  ages?: Item['ages'];
  tabbable?: boolean;
}) {
  return paths.map((path, at) => (
    <Fragment key={path}>
      {at > 0 && ', '}
      <LinkButton
        className="term-link"
        data-control
        excludeFromTabOrder={!tabbable}
        onPress={() => showTerm({ taxonomy, path })}
      >
        <span title={showTermPath(path)}>{withAge(levelsOf(path).at(-1) ?? '', ageIn(ages, path))}</span>
      </LinkButton>
    </Fragment>
  ));
}

export function TermIcon({ icon }: Pick<Term, 'icon'>) {
  if (icon === undefined) return null;
  return (
    <span className="term-icon" aria-hidden>
      {typeof icon === 'number' ? <ItemChip id={icon} pictureOnly /> : icon}
    </span>
  );
}
