declare module 'heic-decode' {
  interface Image {
    decode(): Promise<{ width: number; height: number; data: Uint8ClampedArray }>;
  }
  const heic: { all(input: { buffer: Buffer }): Promise<Image[] & { dispose(): void }> };
  export default heic;
}
