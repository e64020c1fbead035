import { clamp } from '#shared/numbers';

export interface Size {
  width: number;
  height: number;
}

/** Measured from the middle of the frame. */
export interface Point {
  x: number;
  y: number;
}

/** `x` and `y` are where the picture's middle is. At scale 1, a pixel of the picture is a pixel of the window. */
export interface Zoom extends Point {
  scale: number;
}

export const closest = 8;

/** The whole picture, never enlarged. */
export const fitted = (picture: Size, frame: Size): Zoom => ({
  scale: Math.min(1, frame.width / picture.width, frame.height / picture.height),
  x: 0,
  y: 0,
});

/** No smaller than fits, and never pulled away from an edge of the frame. */
export function bounded(zoom: Zoom, picture: Size, frame: Size): Zoom {
  const scale = clamp(zoom.scale, fitted(picture, frame).scale, closest);
  const within = (at: number, side: keyof Size) => {
    const slack = (picture[side] * scale - frame[side]) / 2;
    return slack > 0 ? clamp(at, -slack, slack) : 0;
  };
  return { scale, x: within(zoom.x, 'width'), y: within(zoom.y, 'height') };
}

/** Keeps what is under `at` there. */
export function zoomedTo(zoom: Zoom, wanted: number, at: Point, picture: Size, frame: Size): Zoom {
  const { scale } = bounded({ ...zoom, scale: wanted }, picture, frame);
  const growth = scale / zoom.scale;
  return bounded({ scale, x: at.x - (at.x - zoom.x) * growth, y: at.y - (at.y - zoom.y) * growth }, picture, frame);
}

/** A zoom that means the same on pictures of any size: `x` and `y` are shares of the picture. */
export interface Region extends Point {
  /** 1 fills the frame. */
  times: number;
}

const filling = (picture: Size, frame: Size) => Math.min(frame.width / picture.width, frame.height / picture.height);

export const regionOf = ({ scale, x, y }: Zoom, picture: Size, frame: Size): Region => ({
  times: scale / filling(picture, frame),
  x: x / (picture.width * scale),
  y: y / (picture.height * scale),
});

export function zoomOn({ times, x, y }: Region, picture: Size, frame: Size): Zoom {
  const scale = Math.min(closest, times * filling(picture, frame));
  return { scale, x: x * picture.width * scale, y: y * picture.height * scale };
}
