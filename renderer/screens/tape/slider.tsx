import { Slider as AriaSlider, type SliderProps, SliderThumb, SliderTrack } from 'react-aria-components';

export function Slider({ label, ...props }: SliderProps<number> & { label: string }) {
  return (
    <AriaSlider {...props} className="tape-slider" aria-label={label}>
      <SliderTrack className="tape-slider-track">
        {({ state }) => (
          <>
            <div className="tape-slider-fill" style={{ width: `${state.getThumbPercent(0) * 100}%` }} />
            <SliderThumb className="tape-slider-thumb" />
          </>
        )}
      </SliderTrack>
    </AriaSlider>
  );
}
