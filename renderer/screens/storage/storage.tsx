import { ChartPie, HardDrive, ListOrdered, ShieldCheck } from 'lucide-react';
import { type SectionOf, SectionsDialog } from '../settings/sections.tsx';
import { ActivityLog } from './activity.tsx';
import { Health } from './health.tsx';
import { type StorageSection, openStorage, useStorage } from './open.ts';
import { Room } from './room.tsx';
import { Stores } from './stores.tsx';
import './storage.css';

const sections: SectionOf<StorageSection>[] = [
  { id: 'room', name: 'Room', Icon: ChartPie, Body: Room },
  { id: 'stores', name: 'Backups', Icon: HardDrive, Body: Stores },
  { id: 'health', name: 'Health', Icon: ShieldCheck, Body: Health },
  { id: 'activity', name: 'Activity', Icon: ListOrdered, Body: ActivityLog },
];

export function Storage({ onClose }: { onClose: () => void }) {
  const { section } = useStorage();
  return <SectionsDialog title="Storage" sections={sections} shown={section} onShow={openStorage} onClose={onClose} />;
}
