import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ffmpeg, setTags, tempFolder } from '../../../test/media.js';
import { photo, useLook, written } from '../../../test/metadata.js';
import { avchdRecordingDate, dateOfDvFrame } from './recording-date.ts';

const look = useLook();
const said = async (path, companions) => (await look(path, companions)).said;

function clip(name, ...args) {
  const path = join(tempFolder(), name);
  ffmpeg(['-f', 'lavfi', '-i', 'testsrc=d=0.2:s=160x120', '-pix_fmt', 'yuv420p', ...args, path]);
  return path;
}
const made = (date) => ['-metadata', `creation_time=${date}Z`];
/** As a camera writes it, with no converter's name. */
const unsigned = ['-fflags', '+bitexact'];
const undated = { taken: null, offered: null };
const captured = (date) => ({ taken: null, offered: { date, why: 'captured' } });

describe('headers', () => {
  test('a zero date is none', async () => {
    const { said, metadata } = await look(clip('a.mp4'));
    expect(said).toMatchObject(undated);
    expect(JSON.stringify(metadata)).not.toMatch(/1904-|1970-|0000[:-]00/);
  });

  test('1944 is never 2010', async () => {
    const { said, metadata } = await look(setTags(clip('a.mp4'), ['-QuickTime:CreateDate=1944:03:10 12:00:00']));
    expect(said).toMatchObject({ taken: null, offered: { date: '1944-03-10T12:00:00', why: 'doubtful' } });
    expect(metadata.CreateDate).toBe('1944-03-10T12:00:00');
  });

  test('a camera’s date is taken', async () =>
    expect((await said(clip('a.mov', ...unsigned, ...made('2009-05-04T16:20:11')))).taken).toEqual({
      date: '2009-05-04T16:20:11',
      offset: null,
      source: 'file',
    }));

  test('a phone’s name turns its UTC into the clock on the wall', async () => {
    const path = clip('VID_20190505_012011.mp4', ...unsigned, ...made('2019-05-04T19:50:12'));
    expect((await said(path)).taken).toMatchObject({ date: '2019-05-05T01:20:11', offset: '+05:30' });
  });

  test('a converter’s date is offered, unless it is older than the converter', async () => {
    const today = `${new Date().toISOString().slice(0, 10)}T10:11:12`;
    expect(await said(clip('a.mp4', ...made(today)))).toMatchObject(captured(today));
    expect((await said(clip('a.mp4', ...made('2003-07-19T14:35:52')))).taken.date).toBe('2003-07-19T14:35:52');
  });

  test('title, description, keywords and position', async () => {
    const tags = ['title=Café Süd', 'description=On the pier', 'keywords=boat, lake', 'location=+10.0-030.0/'];
    const { said, metadata } = await look(clip('a.mp4', ...tags.flatMap((tag) => ['-metadata', tag])));
    const keywords = [['boat'], ['lake']];
    expect(said).toMatchObject({ title: 'Café Süd', description: 'On the pier', keywords, lat: 10, lon: -30 });
    expect(metadata).toMatchObject({ Title: 'Café Süd', GPSLongitude: -30, Duration: 0.2, VideoCodecName: 'h264' });
  });
});

describe('captures', () => {
  test('OBS’s name is offered, and kept as metadata', async () => {
    const { said, metadata } = await look(clip('2024-03-02 19-04-11.mkv'));
    expect(said).toMatchObject(captured('2024-03-02T19:04:11'));
    expect(metadata.CaptureDate).toBe('2024-03-02T19:04:11');
  });

  test('so is the header of a file that OBS named', async () =>
    expect(await said(clip('2024-03-02 19-04-11.mov', ...unsigned, ...made('2024-03-02T18:04:11')))).toMatchObject(
      captured('2024-03-02T19:04:11'),
    ));

  test('a DVD recorder’s date is offered', async () => {
    const recorder = ['-metadata', 'make=Panasonic', '-metadata', 'model=DMR-EZ48V'];
    const path = clip('a.mov', ...unsigned, ...made('2008-01-12T20:15:03'), ...recorder);
    expect(await said(path)).toMatchObject(captured('2008-01-12T20:15:03'));
  });

  test('a capture that someone named has that date', async () => {
    const path = clip('1992-07-14 beach.mkv', ...unsigned, ...made('2024-03-02T18:04:11'));
    expect((await said(path)).taken).toEqual({ date: '1992-07-14', offset: null, source: 'name' });
  });
});

describe('companions', () => {
  test('a THM dates its AVI', async () => {
    const path = clip('MVI_1.AVI');
    const exif = readFileSync(photo('a.jpg', '-Make=Canon', '-DateTimeOriginal=2003:07:19 14:35:52'));
    expect(await said(path, [written(join(dirname(path), 'MVI_1.THM'), exif)])).toMatchObject({
      taken: { date: '2003-07-19T14:35:52', offset: null, source: 'companion' },
      make: 'Canon',
    });
  });

  test('a MOI dates its MOD', async () => {
    const path = clip('MOV001.MOD', '-f', 'vob');
    const moi = Buffer.concat([Buffer.from('V6'), Buffer.from('0000010007d70c18121e7724', 'hex')], 256);
    const { taken } = await said(path, [written(join(dirname(path), 'MOV001.MOI'), moi)]);
    expect(taken).toEqual({ date: '2007-12-24T18:30:30', offset: null, source: 'companion' });
  });
});

describe('DV', () => {
  const dv = (...args) => readFileSync(clip('a.dv', '-target', 'pal-dv', '-pix_fmt', 'yuv420p', ...args));

  test.each(['dv', 'avi', 'mov'])('the first recording date of a .%s, after an undated start', async (extension) => {
    const parts = [dv(), dv(...made('1998-07-19T14:35:52'), '-vf', 'tpad=stop=20'), dv(...made('2003-01-02T03:04:05'))];
    const raw = written(join(tempFolder(), 'raw.dv'), Buffer.concat(parts));
    const path = join(dirname(raw), `tape.${extension}`);
    if (extension !== 'dv') ffmpeg(['-i', raw, '-map', '0:v', '-c', 'copy', ...made('2024-03-02T18:04:11'), path]);
    const { taken } = await said(extension === 'dv' ? raw : path);
    expect(taken).toEqual({ date: '1998-07-19T14:35:52', offset: null, source: 'camera' });
  });

  test('a tape with no clock is undated, and iMovie’s name for it is the day of the capture', async () => {
    const blank = dv();
    expect(await said(written(join(tempFolder(), 'a.dv'), blank))).toMatchObject(undated);
    const named = written(join(tempFolder(), 'clip-2009-07-19 14;35;52.dv'), blank);
    expect(await said(named)).toMatchObject(captured('2009-07-19T14:35:52'));
  });

  test('a date that is only in the subcode', () => {
    const frame = Buffer.alloc(120_000, 0xff);
    frame.write('62ffd90703', 86, 'hex');
    frame.write('63ffd2b5d4', 94, 'hex');
    expect(dateOfDvFrame(frame)).toBe('2003-07-19T14:35:52');
  });
});

describe('AVCHD', () => {
  const mark = '17ee8c60f84d11d98cd60800200c9a664d44504d';

  test('the recording date of a real stream', async () => {
    const stream = readFileSync(clip('a.h264', '-bf', '0'));
    const sei = Buffer.from(`0000000106051f${mark}02182a201112192418053080`, 'hex');
    const at = stream.indexOf(Buffer.from('00000165', 'hex'));
    const raw = written(
      join(tempFolder(), 'a.h264'),
      Buffer.concat([stream.subarray(0, at), sei, stream.subarray(at)]),
    );
    const path = join(dirname(raw), '00001.MTS');
    ffmpeg(['-i', raw, '-c', 'copy', '-bsf:v', 'setts=ts=N/25/TB', '-f', 'mpegts', '-mpegts_m2ts_mode', '1', path]);
    expect((await said(path)).taken).toEqual({ date: '2011-12-24T18:05:30', offset: '-05:00', source: 'camera' });
  });

  test('midnight is unescaped, wherever the packets are cut', () => {
    const block = Buffer.from(`${mark}02180220111219240000030080`, 'hex');
    const readsBack = fc.property(fc.nat(400), (lead) => {
      const stream = Buffer.concat([Buffer.alloc(lead, 0xff), block], 184 * 3);
      const packets = [0, 1, 2].flatMap((n) => [
        Buffer.from('0000000047101110', 'hex'),
        stream.subarray(184 * n, 184 * (n + 1)),
      ]);
      return avchdRecordingDate(Buffer.concat(packets)) === '2011-12-24T00:00:00+01:00';
    });
    fc.assert(readsBack, { seed: 1992 });
  });
});
