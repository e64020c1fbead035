// An XMP packet that can be changed one property at a time, leaving all others as they are.
import { type Attr, type Document, type Element, XMLSerializer } from '@xmldom/xmldom';
import { decodeFile } from '../metadata/text.ts';
import { childElements, parseXml } from '../metadata/xml.ts';
import { bareAddress, ownNamespace, packetIn, rdf } from '../metadata/xmp.ts';

const namespaces = {
  dc: 'http://purl.org/dc/elements/1.1/',
  xmp: 'http://ns.adobe.com/xap/1.0/',
  photoshop: 'http://ns.adobe.com/photoshop/1.0/',
  exif: 'http://ns.adobe.com/exif/1.0/',
  lr: 'http://ns.adobe.com/lightroom/1.0/',
  digiKam: 'http://www.digikam.org/ns/1.0/',
  MicrosoftPhoto: 'http://ns.microsoft.com/photo/1.0/',
  Iptc4xmpExt: 'http://iptc.org/std/Iptc4xmpExt/2008-02-29/',
  homereel: ownNamespace,
};
const xmlns = 'http://www.w3.org/2000/xmlns/';
const xml = 'http://www.w3.org/XML/1998/namespace';

export type Property = `${keyof typeof namespaces}:${string}`;

const partsOf = (property: Property) => {
  const [prefix, name] = property.split(':') as [keyof typeof namespaces, string];
  return { prefix, name, address: namespaces[prefix] };
};

/** Less what XML cannot hold, and what its readers would change. */
export const asXmlText = (text: string) =>
  text.replaceAll(/\r\n?/g, '\n').replaceAll(/[^\P{Cc}\n\t]|[\p{Cs}\ufffe\uffff]/gu, '');

const isBlank = (node: Element['previousSibling']) => node?.nodeType === 3 && !node.textContent?.trim();
const entriesOf = (node: Element) => childElements(node).flatMap(childElements);
const isDefault = (entry: Element) => entry.getAttribute('xml:lang')?.toLowerCase() === 'x-default';

export class Packet {
  readonly #root: Element;
  readonly #body: Element;
  readonly #document: Document;

  /** Throws the cause, in words that can follow a file's name. */
  constructor(bytes: Buffer | null) {
    const source = bytes ? decodeFile(bytes) : '';
    const isEmpty = !bytes || /<x:xmpmeta[^<>]*\/>/.test(source);
    this.#root = parseXml(isEmpty ? '<x:xmpmeta xmlns:x="adobe:ns:meta/"></x:xmpmeta>' : packetIn(source));
    this.#document = this.#root.ownerDocument as Document;
    const body = [this.#root, ...childElements(this.#root)].find(
      ({ namespaceURI, localName }) => namespaceURI === rdf && localName === 'RDF',
    );
    this.#body = body ?? this.#append(this.#root, rdf, 'rdf:RDF');
  }

  /** A text as a list of one; of several languages, only the default. */
  read(property: Property): string[] {
    return this.#nodes(property).flatMap((node) => {
      if (!('tagName' in node)) return node.value;
      const [container] = childElements(node);
      if (!container) return node.textContent?.trim() ? node.textContent : [];
      const entries = entriesOf(node);
      const chosen = container.localName === 'Alt' ? [entries.find(isDefault) ?? entries[0]] : entries;
      return chosen.flatMap((entry) => entry?.textContent || []);
    });
  }

  /** No values remove it. An `Alt` keeps its translations. */
  write(property: Property, values: string[], container?: 'Alt' | 'Bag' | 'Seq'): void {
    const [old] = this.read(property);
    const nodes = this.#nodes(property);
    const translations = nodes
      .flatMap((node) => (container === 'Alt' && 'tagName' in node ? entriesOf(node) : []))
      .filter((entry) => !isDefault(entry) && entry.textContent !== old);
    for (const node of nodes) {
      if (!('tagName' in node)) node.ownerElement?.removeAttributeNode(node);
      else {
        if (node.previousSibling && isBlank(node.previousSibling)) node.parentNode?.removeChild(node.previousSibling);
        node.parentNode?.removeChild(node);
      }
    }
    if (values.length + translations.length === 0) return;
    const element = this.#add(property);
    if (!container) return void (element.textContent = values.join(''));
    const list = this.#append(element, rdf, `rdf:${container}`);
    for (const value of values) {
      const entry = this.#append(list, rdf, 'rdf:li');
      if (container === 'Alt') entry.setAttributeNS(xml, 'xml:lang', 'x-default');
      entry.textContent = value;
    }
    for (const entry of translations) this.#indented(list, entry);
  }

  toString(): string {
    const packet = new XMLSerializer().serializeToString(this.#root);
    return `<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>\n${packet}\n<?xpacket end="w"?>\n`;
  }

  #nodes(property: Property): (Element | Attr)[] {
    const { name, address } = partsOf(property);
    const bare = bareAddress(address);
    return childElements(this.#body)
      .flatMap((description) => [...description.attributes, ...childElements(description)])
      .filter((node) => node.localName === name && bareAddress(node.namespaceURI ?? '') === bare);
  }

  #add(property: Property): Element {
    const { prefix, address } = partsOf(property);
    const descriptions = childElements(this.#body);
    let description = descriptions.find((each) => (each.lookupNamespaceURI(prefix) ?? address) === address);
    if (!description) {
      description = this.#append(this.#body, rdf, 'rdf:Description');
      description.setAttributeNS(rdf, 'rdf:about', descriptions[0]?.getAttributeNS(rdf, 'about') ?? '');
    }
    if (description.lookupNamespaceURI(prefix) !== address)
      description.setAttributeNS(xmlns, `xmlns:${prefix}`, address);
    return this.#append(description, address, property);
  }

  #append(parent: Element, address: string, name: string): Element {
    return this.#indented(parent, this.#document.createElementNS(address, name));
  }

  #indented(parent: Element, child: Element): Element {
    let indent = '\n';
    for (let above = parent.parentNode; above?.parentNode; above = above.parentNode) indent += ' ';
    if (parent.lastChild && isBlank(parent.lastChild)) parent.removeChild(parent.lastChild);
    for (const node of [this.#document.createTextNode(`${indent} `), child, this.#document.createTextNode(indent)])
      parent.appendChild(node);
    return child;
  }
}
