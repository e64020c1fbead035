import { ArrowDown, ArrowUp, ChevronRight, Ellipsis, Eye, EyeOff, PanelBottom, PanelRight, Plus } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { Button, Disclosure, DisclosurePanel, Heading } from 'react-aria-components';
import { createPortal } from 'react-dom';
import { create } from 'zustand';
import type { HistoryObject } from '#shared/commands/history';
import { count } from '#shared/words';
import { MenuButton, type MenuEntry } from '../../ui/menu.tsx';
import { useAnswer } from '../../ui/use-call.ts';
import { Comments } from '../comments/comments.tsx';
import { FieldRows, writeValues } from '../fields/field-form.tsx';
import { History } from '../history/history.tsx';
import { type PanelPlace, prefer, usePreferences } from '../library/preferences.ts';
import { openSettings } from '../settings/open.ts';
import './panels.css';

export interface Panel {
  id: string;
  title: string;
  /** Until the user says otherwise. */
  folded?: boolean;
  aside?: ReactNode;
  body: ReactNode;
}

const useDock = create<HTMLElement | null>(() => null);

function dockAt(element: HTMLElement | null) {
  useDock.setState(element, true);
  return () => useDock.setState((now) => (now === element ? null : now), true);
}

/** Where the panels that were moved to the main area go. */
export const PanelDock = () => <div className="panel-dock" ref={dockAt} />;

function place(changes: Record<string, PanelPlace>) {
  const { panels } = usePreferences.getState();
  const changed = Object.entries(changes).map(([id, change]) => [id, { ...panels[id], ...change }] as const);
  prefer({ panels: { ...panels, ...Object.fromEntries(changed) } });
}

function Frame({ panel, menu }: { panel: Panel; menu: MenuEntry[] }) {
  const open = !(usePreferences(({ panels }) => panels[panel.id]?.folded) ?? panel.folded);
  return (
    <Disclosure className="panel" isExpanded={open} onExpandedChange={(to) => place({ [panel.id]: { folded: !to } })}>
      <div className="panel-bar">
        <Heading level={2}>
          <Button slot="trigger" className="panel-head">
            <ChevronRight size={15} />
            <span className="ellipsis">{panel.title}</span>
            {panel.aside}
          </Button>
        </Heading>
        <MenuButton iconOnly variant="quiet" label={`Arrange the panel ${panel.title}`} items={menu}>
          <Ellipsis size={15} />
        </MenuButton>
      </div>
      <DisclosurePanel>{open && <div className="panel-body">{panel.body}</div>}</DisclosurePanel>
    </Disclosure>
  );
}

/** The panels that every item, album and term has: its fields, its comments and its history. */
function useCommonPanels(
  on: HistoryObject,
  ids: number[],
  draftKey: string,
  except: string[],
): { panels: Panel[]; ready: boolean } {
  const { data: states = [], current } = useAnswer(
    'fields.read',
    useMemo(() => ({ on, ids }), [on, ids]),
  );
  const [id] = ids.length === 1 ? ids : [];
  const subject = id !== undefined && on !== 'term' ? { on, id } : null;
  const comments = useAnswer('comments.list', subject);
  const groups = [
    ...Map.groupBy(
      states.filter(({ key }) => !except.includes(key)),
      ({ field }) => field?.panel ?? 'Other values',
    ),
  ];
  const panels: Panel[] = groups.map(([title, own]) => ({
    id: `fields/${title}`,
    title,
    body: <FieldRows states={own} draftKey={draftKey} onEdit={writeValues(on, ids)} />,
  }));
  if (subject) {
    const listed = (comments.current && comments.data) || [];
    const aside = listed.length > 0 && <span className="dim">{listed.length}</span>;
    panels.push({
      id: 'comments',
      title: 'Comments',
      folded: true,
      aside,
      body: <Comments key={id} {...subject} comments={listed} />,
    });
  }
  if (id !== undefined)
    panels.push({ id: 'history', title: 'History', folded: true, body: <History key={id} on={on} id={id} /> });
  return { panels, ready: current };
}

interface PanelsProps {
  on: HistoryObject;
  ids: number[];
  draftKey: string;
  /** Panels of its own, which go before and after the common ones until the user moves them. */
  before?: Panel[];
  after?: Panel[];
  /** The keys of fields that are shown elsewhere. */
  except?: string[];
  disabled?: boolean;
}

export function Panels({ on, ids, draftKey, except = [], before = [], after = [], disabled }: PanelsProps) {
  const places = usePreferences((state) => state.panels);
  const dock = useDock();
  const common = useCommonPanels(on, ids, draftKey, except);
  const all = [...before, ...common.panels, ...after]
    .map((panel, at) => ({ ...panel, id: `${on}/${panel.id}`, at }))
    .map((panel) => ({ ...panel, order: panel.at, ...places[panel.id], folded: panel.folded }))
    .toSorted((a, b) => a.order - b.order || a.at - b.at);
  const hidden = all.filter((panel) => panel.hidden);

  function area(main: boolean) {
    const shown = all.filter((panel) => !panel.hidden && (panel.main ?? false) === main);
    const frames = shown.map((panel, at) => {
      const swap = (other: Panel | undefined) => ({
        disabled: !other,
        onAction() {
          const order = all.map(({ id }) => (id === panel.id ? other?.id : id === other?.id ? panel.id : id));
          place(Object.fromEntries(order.map((id = '', index) => [id, { order: index }])));
        },
      });
      const menu: MenuEntry[] = [
        { label: 'Move up', icon: ArrowUp, ...swap(shown[at - 1]) },
        { label: 'Move down', icon: ArrowDown, ...swap(shown[at + 1]) },
        {
          label: main ? 'Move to the side' : 'Move to the main area',
          icon: main ? PanelRight : PanelBottom,
          onAction: () => place({ [panel.id]: { main: !main, folded: false } }),
        },
        { label: 'Hide', icon: EyeOff, onAction: () => place({ [panel.id]: { hidden: true } }) },
      ];
      return <Frame key={panel.id} panel={panel} menu={menu} />;
    });
    return frames.length > 0 && <fieldset disabled={disabled || !common.ready}>{frames}</fieldset>;
  }

  const more: MenuEntry[] = [
    ...hidden.map(({ id, title }) => ({
      label: `Show ${title}`,
      icon: Eye,
      onAction: () => place({ [id]: { hidden: false } }),
    })),
    { label: 'Add a field…', icon: Plus, onAction: () => openSettings('fields', on) },
  ];
  const moreLabel = hidden.length > 0 ? count(hidden.length, 'hidden panel') : 'More fields';
  return (
    <>
      {area(false)}
      {dock && createPortal(area(true), dock)}
      <div className="panel panel-more">
        <MenuButton variant="quiet" label={moreLabel} items={more}>
          {moreLabel}
        </MenuButton>
      </div>
    </>
  );
}
