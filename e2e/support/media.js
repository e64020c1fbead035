import { execFileSync } from 'node:child_process';

function ffmpeg(source, args, file) {
  execFileSync('ffmpeg', ['-v', 'error', '-f', 'lavfi', '-i', source, ...args, file]);
  return file;
}

export const makePhoto = (file) => ffmpeg('testsrc=s=640x480', ['-frames:v', '1'], file);
export const makeVideo = (file) => ffmpeg('testsrc=d=4:s=160x120', ['-pix_fmt', 'yuv420p'], file);
