import type { Attr, Element } from '@xmldom/xmldom';
import { maxBlockBytes } from './blocks.ts';
import type { Tags } from './tags.ts';
import { cleanText, decodeFile } from './text.ts';
import { childElements, parseXml } from './xml.ts';

export const ownNamespace = 'urn:homereel:xmp:1.0/';
export const rdf = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
const syntax = new Set([rdf, 'http://www.w3.org/2000/xmlns/', 'http://www.w3.org/XML/1998/namespace']);
const maxDepth = 16;

/** Programs choose their own prefixes, so a namespace is known by its address, less scheme and final slash. */
const groups = new Map([
  ['purl.org/dc/elements/1.1', 'dc'],
  ['ns.adobe.com/xap/1.0', 'xmp'],
  ['ns.adobe.com/xap/1.0/mm', 'xmpMM'],
  ['ns.adobe.com/xap/1.0/rights', 'xmpRights'],
  ['ns.adobe.com/xmp/1.0/DynamicMedia', 'xmpDM'],
  ['ns.adobe.com/photoshop/1.0', 'photoshop'],
  ['ns.adobe.com/exif/1.0', 'exif'],
  ['ns.adobe.com/exif/1.0/aux', 'aux'],
  ['ns.adobe.com/tiff/1.0', 'tiff'],
  ['ns.adobe.com/lightroom/1.0', 'lr'],
  ['ns.adobe.com/camera-raw-settings/1.0', 'crs'],
  ['www.digikam.org/ns/1.0', 'digiKam'],
  ['ns.microsoft.com/photo/1.0', 'microsoft'],
]);
const reserved = new Set(groups.values());

/** Where exiftool's name is not just the path of fields run together. */
const renamed = new Map([
  ['microsoft:Rating', 'RatingPercent'],
  ['tiff:ImageLength', 'ImageHeight'],
  ['tiff:DateTime', 'ModifyDate'],
  ['exif:DateTimeDigitized', 'CreateDate'],
  ['exif:PixelXDimension', 'ExifImageWidth'],
  ['exif:PixelYDimension', 'ExifImageHeight'],
  ['exif:ISOSpeedRatings', 'ISO'],
  ['exif:ExposureBiasValue', 'ExposureCompensation'],
  ['exif:FocalLengthIn35mmFilm', 'FocalLengthIn35mmFormat'],
]);

export const bareAddress = (namespace: string) => namespace.replace(/^https?:\/\/|\/$/g, '');

function groupOf(node: Element | Attr): string {
  const known = groups.get(bareAddress(node.namespaceURI ?? ''));
  const prefix = node.prefix ?? 'other';
  return known ?? (reserved.has(prefix) ? `${prefix}2` : prefix);
}

const isRdf = (node: Element, ...names: string[]): boolean =>
  node.namespaceURI === rdf && names.includes(node.localName ?? '');

const fieldName = (node: Element | Attr): string => (node.localName ?? '').replace(/^./, (c) => c.toUpperCase());

type Add = (name: string, value: string) => void;

/** A field is an attribute or an element, as the writer liked. */
function fieldsOf(node: Element): (Element | Attr)[] {
  const isField = (each: Element | Attr) => each.namespaceURI !== null && !syntax.has(each.namespaceURI);
  return [...node.attributes, ...childElements(node)].filter(isField);
}

function readAlternatives(items: Element[], name: string, add: Add, depth: number): void {
  const filled = items.filter((item) => item.textContent?.trim() || fieldsOf(item).length > 0);
  const main = filled.find((item) => item.getAttribute('xml:lang')?.toLowerCase() === 'x-default') ?? filled[0];
  for (const item of filled) {
    const language = item.getAttribute('xml:lang');
    if (item === main) readValue(item, name, add, depth);
    else if (language && item.textContent !== main?.textContent) readValue(item, `${name}-${language}`, add, depth);
  }
}

function readValue(node: Element | Attr, name: string, add: Add, depth: number): void {
  if (!('tagName' in node)) return add(name, node.value);
  if (depth > maxDepth) return;
  const children = childElements(node);
  const fields = fieldsOf(node);
  for (const field of fields) readValue(field, name + fieldName(field), add, depth + 1);
  for (const child of children) {
    if (isRdf(child, 'Alt')) readAlternatives(childElements(child), name, add, depth + 1);
    else if (isRdf(child, 'Bag', 'Seq', 'li', 'Description', 'value')) readValue(child, name, add, depth + 1);
  }
  if (children.length === 0) add(name, node.getAttributeNS(rdf, 'resource') || (node.textContent ?? ''));
}

/** Where the names on face regions are kept. The tags alone do not say which name goes with which type. */
export const faceNames = 'Homereel:FaceNames';

function facesIn(regions: Element): string[] {
  return [...regions.getElementsByTagNameNS(rdf, 'li')].flatMap((region) => {
    const fields = new Map<string, string>();
    readValue(region, '', (name, value) => fields.set(name, cleanText(value)), 0);
    return /^(face)?$/i.test(fields.get('Type') ?? '') ? (fields.get('Name') ?? []) : [];
  });
}

/** The packet without what surrounds it: a mark, a declaration of the wrong encoding, padding, NULs. */
export function packetIn(source: string): string {
  const bare = source.replace(/<!--[^]*?(?:-->|$)/g, '');
  const opening = /<((?:[\w.-]{1,40}:)?(?:x[ma]pmeta|RDF))[\s>]/.exec(bare);
  if (!opening) throw new Error(bare.replaceAll('\0', '').trim() ? 'it is not XMP' : 'it is empty');
  const end = bare.lastIndexOf(`</${opening[1]}`);
  const packet = bare.slice(opening.index, end < 0 ? undefined : bare.indexOf('>', end) + 1);
  return source.includes('<!ENTITY') ? source : packet;
}

/** Throws the cause, in words that can follow a file's name. */
export function readXmp(bytes: Buffer): Tags {
  if (bytes.length > maxBlockBytes) throw new Error(`it is larger than ${maxBlockBytes / 2 ** 20} MB`);
  const root = parseXml(packetIn(decodeFile(bytes)));
  const bodies = [root, ...childElements(root)].filter((each) => isRdf(each, 'RDF'));
  const tags = new Map<string, string[]>();
  for (const property of bodies.flatMap(childElements).flatMap(fieldsOf)) {
    // Another library's ids, audiences and comments mean nothing in this one.
    if (property.namespaceURI === ownNamespace) continue;
    const group = groupOf(property);
    const faces = property.localName === 'Regions' && 'tagName' in property ? facesIn(property) : null;
    if (faces) tags.set(faceNames, faces);
    const add: Add = (path, written) => {
      const value = cleanText(written);
      if (!value) return;
      const name =
        renamed.get(`${group}:${path}`) ?? path.replace(/^(?:Regions(?:RegionList)?|RegionInfoRegions)/, 'Region');
      const key = `XMP-${group}:${name}`;
      const list = tags.get(key);
      if (list) list.push(value);
      else tags.set(key, [value]);
    };
    readValue(property, fieldName(property), add, 0);
  }
  return tags;
}
