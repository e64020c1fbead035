import { xmpOrIptc } from './iptc.ts';
import { texts, type Tags } from './tags.ts';

const boilerplate = [
  // Nothing to read: blanks, dashes, a frame counter, a firmware's version.
  /^[\s\p{P}\p{Sm}\ufffd]*$|^0\d+$|^(?:0|v\d+)(?:\.\d+){2,}$/u,
  // A placeholder that nobody filled in.
  /^[<[(]?(?:default|untitled(?: \d+)?|no ?(?:title|name|comments?|description)|none|null|unknown|my (?:beautiful )?picture|user comments?|image ?description|exif_?jpeg\w*|jpeg|picture|image)[>\])]?$/i,
  // The camera naming itself, after one of its makers' names at most.
  /^[<[]?(?:[\w.-]+ ){0,2}DIGITAL (?:STILL |VIDEO )?(?:CAMERA|CAMCORDER|IMAGE|PHOTO)[>\]]?$/,
  /^[<[]?(?:digital ?(?:still ?)?camera|(?:sony|minolta|konica minolta) dsc)[>\]]?$/i,
  /^(?:olympus|kodak|sanyo|(?:konica )?minolta|samsung|pentax|casio|ricoh|benq|ge) digital (?:still )?camera$/i,
  /^<(?:samsung|digimax|kenox|vluu)\b[^>]*>$/i,
  // A program signing its work.
  /^(?:created|generated|processed|edited|optimi[sz]ed|encoded|compressed) (?:with|by|using) (?:the )?(?:gimp|vsco|accusoft|jpeg|ijg|gd-|imagemagick|photoshop|adobe|picasa|snapseed|ffmpeg|handbrake)/i,
  /^(?:converted \w{3} file$|lead technologies|intel\(r\) jpeg|creator: gd-jpeg|file written by adobe|lav[cf]\d|this video is about (?:my movie|new project))/i,
  // A file's name, or its place on the memory card.
  /^(?:DCIM[\\/].*|[\w~-]+\.(?:jpe?g|tiff?|png|heic|dng|cr[23]|nef|arw|mov|mp4|avi)|(?:IMG|DSC[FN]?|_DSC|PICT|MVI|GOPR)[_-]?\d{4,5})$/i,
  // Settings and shooting modes that phones leave behind.
  /^(?:\w+ ?[=:] ?[-\w.]*[;,] ?){3}|^(?:cof|dav|sdr|hdr|rpt|nor|mde|rbt|oznor|fbt|btf|bst|ptr|edf|smacap_\w+)$/,
];

const squeeze = (text: string): string => text.toLowerCase().replace(/[^\p{L}\d]/gu, '');

function firstByPerson(tags: Tags, candidates: string[]): string | null {
  if (candidates.length === 0) return null;
  const [make = '', model = '', software = ''] = ['Make', 'Model', 'Software'].map((name) => texts(tags, name)[0]);
  const own = [make, model, make + model, software].map(squeeze).filter(Boolean);
  const isBoilerplate = (text: string) =>
    own.includes(squeeze(text)) || boilerplate.some((kind) => kind.test(text.slice(0, 300)));
  return candidates.find((text) => !isBoilerplate(text)) ?? null;
}

const inVideo = (name: string): string[] =>
  ['Container', 'Keys', 'ItemList', 'UserData', 'RIFF', 'ASF'].map((group) => `${group}:${name}`);

export function titleIn(tags: Tags): string | null {
  const title = firstByPerson(tags, [
    ...xmpOrIptc(tags, 'XMP-dc:Title', 'IPTC:ObjectName', 64),
    ...texts(tags, 'EXIF:XPTitle', 'PNG:Title', ...inVideo('Title')),
  ]);
  return title?.replace(/\s+/g, ' ') ?? null;
}

export function descriptionIn(tags: Tags): string | null {
  return firstByPerson(tags, [
    ...texts(tags, 'EXIF:ImageDescription'),
    ...xmpOrIptc(tags, 'XMP-dc:Description', 'IPTC:Caption-Abstract', 2000),
    ...texts(tags, 'XMP-tiff:ImageDescription', 'EXIF:XPComment', 'PNG:Description', ...inVideo('Description')),
  ]);
}
