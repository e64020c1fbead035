import { yearOf } from './dates.ts';
import { text, texts, type Tags } from './tags.ts';

/** Hardly anyone scanned or captured at home before this, so an earlier date was put there on purpose. */
export const firstDigitisingYear = 1995;

const scanPrograms =
  /scan(?!dinav)|silverfast|fastfoto|photomyne|negative lab|naps2|\btwain\b|\bx?sane\b|ez controller|digital central lab/i;

/** Makers and series of flatbeds, film scanners, photo labs and printers that scan. */
const scanners =
  /\b(?:perfection|expression|lide|noritsu|qss|frontier|pakon|plustek|opticfilm|reflecta|pacific image|primefilm|microtek|mustek|umax|imacon|flextight|officejet|deskjet|laserjet|workforce|ecotank|pixma|xerox)\b|\b(?:sp|ls|ff)-\d{2,4}w?\b|\b(?:mfc|dcp|ads)-|\b(?:mx|mg|mp|ts|tr)\d{3,4} series|epson[^]*\b(?:gt|es|xp|wf|et)-/i;

const captureTools =
  /\bobs\b|virtualdub|amarec|elgato|hauppauge|pinnacle|honestech|vidbox|roxio|easycap|ezcap|avermedia|clearclick|blackmagic media express|windv|scenalyzer|dvgrab|movie ?maker|video ?(?:capture|grabber)|vhs|(?<!dcr-)dvd|\b(?:dmr|rdr|vrd)-/i;

const transcoders =
  /\blav[fc]|ffmpeg|handbrake|mkvmerge|libebml|makemkv|mencoder|avidemux|\bvlc\b|x26[45]|gpac|premiere|media encoder|davinci|final cut|imovie|compressor|shotcut|kdenlive|vegas|\bnero\b|topaz|google inc/i;

/** The year in which each version of ffmpeg's library first appeared, from `Lavf52` on. */
const ffmpegYears = [2007, 2011, 2012, 2013, 2014, 2015, 2017, 2021, 2023, 2024, 2025];

/** What tapes and discs are captured to. A camera that records in one of these says its date elsewhere. */
const captureCodecs = /^(?:dvvideo|huffyuv|ffvhuff|ffv1|utvideo|lagarith|magicyuv|rawvideo|v210|prores|mpeg[12]video)$/;

export const makeIn = (tags: Tags): string | undefined =>
  text(tags, 'EXIF:Make', 'XMP-tiff:Make', 'Make', 'AndroidMake');

export const modelIn = (tags: Tags): string | undefined =>
  text(tags, 'EXIF:Model', 'XMP-tiff:Model', 'Model', 'AndroidModel');

const toolsIn = (tags: Tags): string =>
  texts(tags, 'Make', 'Model', 'Software', 'CreatorTool', 'OriginatingProgram', 'Encoder', 'WritingApp', 'MuxingApp')
    .map((each) => each.slice(0, 200))
    .join('\n');

export function isScan(tags: Tags): boolean {
  const source = text(tags, 'FileSource');
  const tools = toolsIn(tags);
  // Some of those makers built cameras too, and only a camera has a lens to tell of.
  const hasLens = Number(text(tags, 'EXIF:FNumber')) > 0 && Number(text(tags, 'EXIF:FocalLength')) > 0;
  return scanPrograms.test(tools) || (!hasLens && (source === '1' || source === '2' || scanners.test(tools)));
}

export const isCapture = (tags: Tags): boolean => captureTools.test(toolsIn(tags));

/** Whether a date in a video's header is likelier the day it was captured or converted than the day it was filmed. */
export function isConversionDay(tags: Tags, date: string): boolean {
  if (yearOf(date) < firstDigitisingYear) return false;
  if (isCapture(tags)) return true;
  if (makeIn(tags) ?? modelIn(tags) ?? text(tags, 'AndroidVersion')) return false;
  const size = `${text(tags, 'Container:ImageWidth')}x${text(tags, 'Container:ImageHeight')}`;
  const tools = toolsIn(tags);
  const ffmpeg = /^Lavf(\d\d)/.exec(text(tags, 'Container:Encoder') ?? '')?.[1];
  // No program can have run before it was written: such a date was given to it.
  if (ffmpeg && Number(ffmpeg) >= 52 && yearOf(date) < (ffmpegYears[Number(ffmpeg) - 52] ?? 2025)) return false;
  return (
    transcoders.test(tools) ||
    captureCodecs.test(text(tags, 'Container:VideoCodecName') ?? '') ||
    /^7(?:04|20)x(?:48[06]|576)$/.test(size) ||
    /^(?:matroska|asf)/.test(text(tags, 'Container:ContainerFormat') ?? '')
  );
}

const scannedNames =
  /(?:^|[^a-z])(?:(?:cam|photo|vue)?scan(?:ned|ner)?(?: image| document)?|epson|photomyne)[-_ ]*\d|^img\d{8}_\d{8}$/i;
const capturedNames =
  /(?:^|[^a-z])(?:capture[ds]?|amarec|vlc-record|vlcsnap|obs|replay|elgato|dvd(?:[-_ ]?(?:vr|video|rec\w*))*|screen ?recording)[-_ (]*\d/i;
const obsName = /^\d{4}-\d\d-\d\d[ _]\d\d-\d\d-\d\d(?: ?\(\d+\)|\.remuxed)?$/;
const firstObsYear = 2012;

/** Whether a scanner or a capture program gave the file this name, with the day on which it ran. */
export function isNamedByMachine(name: string, kind: 'photo' | 'video', date: string): boolean {
  if (yearOf(date) < firstDigitisingYear || date.length < 10) return false;
  if (kind === 'photo') return scannedNames.test(name) || /^vlcsnap/i.test(name);
  return capturedNames.test(name) || (obsName.test(name) && yearOf(date) >= firstObsYear);
}
