import { Globe, Lock, type LucideIcon, Undo2, Users } from 'lucide-react';
import { type Audience, audiences } from '#shared/item';
import { Segments } from './segments.tsx';
import { Select } from './select.tsx';
import './audience.css';

export const audienceIcons: Record<Audience, LucideIcon> = { private: Lock, guests: Users, public: Globe };
export const audienceLabels: Record<Audience, string> = { private: 'Private', guests: 'Guests', public: 'Public' };
const audienceMeanings: Record<Audience, string> = {
  private: 'Only you',
  guests: 'Only the guests you choose',
  public: 'Anyone who gets an export, or visits your site',
};

const options = audiences.map((value) => ({
  value,
  label: audienceLabels[value],
  icon: audienceIcons[value],
  detail: audienceMeanings[value],
}));

export function AudienceIcon({ audience, size = 14 }: { audience: Audience; size?: number }) {
  const Icon = audienceIcons[audience];
  return <Icon size={size} className={`audience-${audience}`} role="img" aria-label={audienceLabels[audience]} />;
}

interface AudienceProps {
  label: string;
  /** Null when there are several, or none is set. */
  value: Audience | null;
  onChange: (audience: Audience) => void;
}

/** The three side by side. */
export function AudiencePicker(props: AudienceProps) {
  return <Segments {...props} options={options} />;
}

interface AudienceSelectProps extends AudienceProps {
  placeholder?: string;
  /** Offers to go back to what the files say. */
  onReset?: () => void;
}

const reset = {
  value: 'reset',
  label: 'As each file says',
  icon: Undo2,
  detail: 'Private, unless a tag says otherwise',
} as const;

/** The three in a list that drops down, where room is short. */
export function AudienceSelect({ onChange, onReset, ...props }: AudienceSelectProps) {
  return (
    <Select<Audience | 'reset'>
      {...props}
      options={onReset ? [...options, reset] : options}
      icon={Lock}
      className={`audience-${props.value ?? 'private'}`}
      onChange={(choice) => (choice === 'reset' ? onReset?.() : onChange(choice))}
    />
  );
}
