import { BookOpenText, Globe, ListChecks, type LucideIcon, Tags, TextCursorInput, Users } from 'lucide-react';
import type { ComponentType } from 'react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import { Dialog } from '../../ui/dialog.tsx';
import { StorySettings } from '../album/story-settings.tsx';
import { SiteSettings } from '../share/site-settings.tsx';
import { FieldSettings } from '../fields/field-settings.tsx';
import { GuestSettings } from '../guests/guest-settings.tsx';
import { TaxonomySettings } from '../terms/taxonomy-settings.tsx';
import { type Section, openSettings, useSettings } from './open.ts';
import { RuleSettings } from './rules.tsx';
import './settings.css';

const sections: { id: Section; name: string; Icon: LucideIcon; Body: ComponentType }[] = [
  { id: 'taxonomies', name: 'Taxonomies', Icon: Tags, Body: TaxonomySettings },
  { id: 'fields', name: 'Fields', Icon: TextCursorInput, Body: FieldSettings },
  { id: 'guests', name: 'Guests', Icon: Users, Body: GuestSettings },
  { id: 'site', name: 'Exported pages', Icon: Globe, Body: SiteSettings },
  { id: 'stories', name: 'Stories', Icon: BookOpenText, Body: StorySettings },
  { id: 'rules', name: 'Keyword rules', Icon: ListChecks, Body: RuleSettings },
];

export function Settings({ onClose }: { onClose: () => void }) {
  const { section } = useSettings();
  return (
    <Dialog large title="Settings" onClose={onClose}>
      <Tabs
        className="settings"
        orientation="vertical"
        selectedKey={section}
        onSelectionChange={(id) => openSettings(id as Section)}
      >
        <TabList className="settings-sections" aria-label="Settings">
          {sections.map(({ id, name, Icon }) => (
            <Tab key={id} id={id} className="settings-tab">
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
