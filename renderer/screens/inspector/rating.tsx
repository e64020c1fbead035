import { Ban, Star } from 'lucide-react';
import { ToggleButton, Toolbar } from 'react-aria-components';
import { count } from '#shared/words';

const rejected = -1;

interface RatingProps {
  value: number | null | 'mixed';
  /** Pressing the present rating takes it away. */
  onChange: (rating: number | null) => void;
}

export function Rating({ value, onChange }: RatingProps) {
  const choice = (rating: number) => ({
    isSelected: value === rating,
    onChange: (on: boolean) => onChange(on ? rating : null),
  });
  return (
    <Toolbar className="rating" aria-label="Rating">
      {[1, 2, 3, 4, 5].map((stars) => (
        <ToggleButton key={stars} className="rating-star" aria-label={count(stars, 'star')} {...choice(stars)}>
          <Star size={17} className={typeof value === 'number' && stars <= value ? 'rating-lit' : undefined} />
        </ToggleButton>
      ))}
      <ToggleButton className="rating-reject" {...choice(rejected)}>
        <Ban size={14} />
        {value === rejected ? 'Rejected' : 'Reject'}
      </ToggleButton>
    </Toolbar>
  );
}
