import { ChevronLeft, ChevronRight } from 'lucide-react';
import { formatNumber } from '#shared/words';
import { IconButton } from '../../ui/button.tsx';

interface PagerProps {
  noun: string;
  at: number;
  total: number;
  onGo: (to: number) => void;
}

/** It goes round, so that no button is disabled under the focus. */
export function Pager({ noun, at, total, onGo }: PagerProps) {
  return (
    <div className="photo-pager">
      <IconButton label={`Previous ${noun} (Page Up)`} onPress={() => onGo((at + total - 1) % total)}>
        <ChevronLeft size={16} />
      </IconButton>
      <span aria-live="polite">
        {formatNumber(at + 1)} of {formatNumber(total)}
      </span>
      <IconButton label={`Next ${noun} (Page Down)`} onPress={() => onGo((at + 1) % total)}>
        <ChevronRight size={16} />
      </IconButton>
    </div>
  );
}
