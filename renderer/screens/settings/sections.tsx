import type { LucideIcon } from 'lucide-react';
import type { ComponentType } from 'react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import { Dialog } from '../../ui/dialog.tsx';
import './settings.css';

export interface SectionOf<Id> {
  id: Id;
  name: string;
  Icon: LucideIcon;
  Body: ComponentType;
  /** It starts a new group. */
  apart?: boolean;
}

interface SectionsProps<Id> {
  title: string;
  sections: SectionOf<Id>[];
  shown: Id;
  onShow: (id: Id) => void;
  onClose: () => void;
}

/** A large dialog with its sections down the side. */
export function SectionsDialog<Id extends string>({ title, sections, shown, onShow, onClose }: SectionsProps<Id>) {
  return (
    <Dialog large title={title} onClose={onClose}>
      <Tabs
        className="settings"
        orientation="vertical"
        selectedKey={shown}
        onSelectionChange={(id) => onShow(id as Id)}
      >
        <TabList className="settings-sections" aria-label={title}>
          {sections.map(({ id, name, Icon, apart }) => (
            <Tab key={id} id={id} className="settings-tab" data-apart={apart}>
              <Icon size={15} />
              {name}
            </Tab>
          ))}
        </TabList>
        {sections.map(({ id, Body }) => (
          <TabPanel key={id} id={id} className="settings-section">
            <Body />
          </TabPanel>
        ))}
      </Tabs>
    </Dialog>
  );
}
