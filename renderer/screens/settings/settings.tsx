import {
  BookOpenText,
  FileText,
  FolderClock,
  FolderTree,
  Globe,
  HardDrive,
  Keyboard,
  ListChecks,
  SlidersHorizontal,
  Tags,
  TextCursorInput,
  Users,
  Wrench,
} from 'lucide-react';
import { StorySettings } from '../album/story-settings.tsx';
import { SiteSettings } from '../share/site-settings.tsx';
import { FavouritesSection } from '../curate/favourite-settings.tsx';
import { FieldSettings } from '../fields/field-settings.tsx';
import { FilingSettings } from '../filing/filing-settings.tsx';
import { GuestSettings } from '../guests/guest-settings.tsx';
import { ProgramSettings } from '../programs/programs.tsx';
import { Sidecars } from '../sidecars/sidecars.tsx';
import { StorageSettings } from '../storage/storage-settings.tsx';
import { TaxonomySettings } from '../terms/taxonomy-settings.tsx';
import { WatchSettings } from '../watch/watch-settings.tsx';
import { GeneralSettings } from './general.tsx';
import { type Section, openSettings, useSettings } from './open.ts';
import { RuleSettings } from './rules.tsx';
import { type SectionOf, SectionsDialog } from './sections.tsx';

/** The everyday ones come first, then sharing, then the catalogue's own words, and last the technical. */
const sections: SectionOf<Section>[] = [
  { id: 'general', name: 'General', Icon: SlidersHorizontal, Body: GeneralSettings },
  { id: 'storage', name: 'Backups and room', Icon: HardDrive, Body: StorageSettings },
  { id: 'filing', name: 'File names', Icon: FolderTree, Body: FilingSettings },
  { id: 'watch', name: 'Watched folder', Icon: FolderClock, Body: WatchSettings },
  { id: 'favourites', name: 'Favourites', Icon: Keyboard, Body: FavouritesSection },
  { id: 'guests', name: 'Guests', Icon: Users, Body: GuestSettings, apart: true },
  { id: 'site', name: 'Exported pages', Icon: Globe, Body: SiteSettings },
  { id: 'stories', name: 'Stories', Icon: BookOpenText, Body: StorySettings },
  { id: 'taxonomies', name: 'Taxonomies', Icon: Tags, Body: TaxonomySettings, apart: true },
  { id: 'fields', name: 'Fields', Icon: TextCursorInput, Body: FieldSettings },
  { id: 'rules', name: 'Keyword rules', Icon: ListChecks, Body: RuleSettings },
  { id: 'sidecars', name: 'Sidecars', Icon: FileText, Body: Sidecars, apart: true },
  { id: 'programs', name: 'Programs', Icon: Wrench, Body: ProgramSettings },
];

export function Settings({ onClose }: { onClose: () => void }) {
  const { section } = useSettings();
  return (
    <SectionsDialog title="Settings" sections={sections} shown={section} onShow={openSettings} onClose={onClose} />
  );
}
