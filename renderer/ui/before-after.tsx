import { ChevronsLeftRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Slider, SliderThumb, SliderTrack } from 'react-aria-components';
import './before-after.css';

interface BeforeAfterProps {
  /** An `img`, `video` or `canvas` each. They are stretched over one another. */
  before: ReactNode;
  after: ReactNode;
  /** Width over height. */
  shape: number;
}

/**
 * Two pictures in one frame, with a divider to drag or to move with the arrow keys. It is as large as fits the room
 * that its parent gives it, so the parent must give it a height.
 */
export function BeforeAfter({ before, after, shape }: BeforeAfterProps) {
  const [share, setShare] = useState(0.5);
  return (
    <div className="before-after">
      <Slider
        className="before-after-frame"
        style={{ aspectRatio: shape, width: `min(100cqw, ${shape} * 100cqh)` }}
        aria-label="Divider between before and after"
        formatOptions={{ style: 'percent' }}
        minValue={0}
        maxValue={1}
        step={0.01}
        value={share}
        onChange={setShare}
      >
        <div className="before-after-side" style={{ clipPath: `inset(0 0 0 ${share * 100}%)` }}>
          {after}
          <span className="before-after-name before-after-name-after">After</span>
        </div>
        <div className="before-after-side" style={{ clipPath: `inset(0 ${100 - share * 100}% 0 0)` }}>
          {before}
          <span className="before-after-name">Before</span>
        </div>
        <SliderTrack className="before-after-track">
          <div className="before-after-line" style={{ left: `${share * 100}%` }} />
          <SliderThumb className="before-after-handle">
            <ChevronsLeftRight size={16} />
          </SliderThumb>
        </SliderTrack>
      </Slider>
    </div>
  );
}
