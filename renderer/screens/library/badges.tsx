import { Ban, FileQuestionMark, HardDrive, Star, TriangleAlert } from 'lucide-react';
import type { Item } from '#shared/item';
import { count as counted } from '#shared/words';

export const ratingWords = (rating: number) => (rating < 0 ? 'Rejected' : counted(rating, 'star'));

export function RatingBadge({ rating }: { rating: number | null }) {
  if (!rating) return null;
  return (
    <span className="tile-badge" role="img" aria-label={ratingWords(rating)}>
      {rating < 0 ? <Ban size={12} /> : <Star size={12} fill="currentColor" />}
      {rating > 0 && rating}
    </span>
  );
}

export function troubleWith({ availability, warning }: Item) {
  if (availability === 'missing') return { icon: FileQuestionMark, word: 'Missing', why: 'Its file cannot be found.' };
  return warning ? { icon: TriangleAlert, word: 'Damaged', why: warning } : null;
}

export function TroubleBadge({ item }: { item: Item }) {
  const trouble = troubleWith(item);
  if (!trouble && item.availability === 'offloaded') {
    const words = `Offloaded to ${item.stores.join(' and ')}`;
    return (
      <span className="tile-badge tile-offloaded" role="img" aria-label={words} title={words}>
        <HardDrive size={12} />
      </span>
    );
  }
  if (!trouble) return null;
  return (
    <span className="tile-badge tile-trouble" title={trouble.why}>
      <trouble.icon size={12} />
      <span>{trouble.word}</span>
    </span>
  );
}
