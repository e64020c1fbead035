import {
  BookOpenText,
  FileText,
  FolderClock,
  FolderTree,
  Globe,
  ListChecks,
  Tags,
  TextCursorInput,
  Users,
  Wrench,
} from 'lucide-react';
import { StorySettings } from '../album/story-settings.tsx';
import { SiteSettings } from '../share/site-settings.tsx';
import { FieldSettings } from '../fields/field-settings.tsx';
import { FilingSettings } from '../filing/filing-settings.tsx';
import { GuestSettings } from '../guests/guest-settings.tsx';
import { ProgramSettings } from '../programs/programs.tsx';
import { Sidecars } from '../sidecars/sidecars.tsx';
import { TaxonomySettings } from '../terms/taxonomy-settings.tsx';
import { WatchSettings } from '../watch/watch-settings.tsx';
import { type Section, openSettings, useSettings } from './open.ts';
import { RuleSettings } from './rules.tsx';
import { type SectionOf, SectionsDialog } from './sections.tsx';

const sections: SectionOf<Section>[] = [
  { id: 'taxonomies', name: 'Taxonomies', Icon: Tags, Body: TaxonomySettings },
  { id: 'fields', name: 'Fields', Icon: TextCursorInput, Body: FieldSettings },
  { id: 'guests', name: 'Guests', Icon: Users, Body: GuestSettings },
  { id: 'site', name: 'Exported pages', Icon: Globe, Body: SiteSettings },
  { id: 'stories', name: 'Stories', Icon: BookOpenText, Body: StorySettings },
  { id: 'filing', name: 'File names', Icon: FolderTree, Body: FilingSettings },
  { id: 'sidecars', name: 'Sidecars', Icon: FileText, Body: Sidecars },
  { id: 'rules', name: 'Keyword rules', Icon: ListChecks, Body: RuleSettings },
  { id: 'watch', name: 'Watched folder', Icon: FolderClock, Body: WatchSettings },
  { id: 'programs', name: 'Programs', Icon: Wrench, Body: ProgramSettings },
];

export function Settings({ onClose }: { onClose: () => void }) {
  const { section } = useSettings();
  return (
    <SectionsDialog title="Settings" sections={sections} shown={section} onShow={openSettings} onClose={onClose} />
  );
}
