/**
 * A video, and a canvas over it that holds a frame while the video has none, or has one that must not be seen.
 * It starts black, since a tape's first frame may be no part of the clip.
 */
export class Picture {
  readonly video = document.createElement('video');
  readonly cover = document.createElement('canvas');

  constructor() {
    this.video.disablePictureInPicture = true;
    this.video.preload = 'auto';
  }

  hold(): void {
    const { video, cover } = this;
    if (video.readyState < video.HAVE_CURRENT_DATA || video.videoWidth === 0) return;
    if (cover.width !== video.videoWidth) cover.width = video.videoWidth;
    if (cover.height !== video.videoHeight) cover.height = video.videoHeight;
    cover.getContext('2d')?.drawImage(video, 0, 0, cover.width, cover.height);
    cover.hidden = false;
  }

  release(): void {
    this.cover.hidden = true;
  }

  /** Calls back with the time of each frame that is shown, until the signal ends it. */
  watch(onFrame: (time: number) => void, signal: AbortSignal): void {
    this.video.requestVideoFrameCallback((_, { mediaTime }) => {
      if (signal.aborted) return;
      this.watch(onFrame, signal);
      onFrame(mediaTime);
    });
  }

  empty(): void {
    this.video.removeAttribute('src');
    this.video.load();
  }
}
