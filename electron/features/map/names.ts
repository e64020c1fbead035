// What countries, regions and towns are called, beyond the one name that the town data has.
import { plain } from '#shared/plain';

/** Blind to case, accents and punctuation, and to how Saint is spelt. */
export const nameKey = (name: string) =>
  (/^[ -~]*$/.test(name) ? name.toLowerCase() : plain(name).replaceAll('ð', 'd').replaceAll('þ', 'th'))
    .replaceAll(/['’‘ʻ`.]/g, '')
    .replaceAll('&', ' and ')
    .replaceAll(/[^\p{L}\p{N}]+/gu, ' ')
    .replaceAll(/\b(saint|sankt)\b/g, 'st')
    .trim();

const pairs = (text: string) =>
  text.split(/,\s+/).map((pair) => pair.trim().split('=') as [key: string, value: string]);

/** By GeoNames' code. These are the countries whose people name a town by its state. */
const regions = new Map(
  Object.entries({
    US: `AL=Alabama, AK=Alaska, AZ=Arizona, AR=Arkansas, CA=California, CO=Colorado, CT=Connecticut, DE=Delaware,
      DC=District of Columbia, FL=Florida, GA=Georgia, HI=Hawaii, ID=Idaho, IL=Illinois, IN=Indiana, IA=Iowa,
      KS=Kansas, KY=Kentucky, LA=Louisiana, ME=Maine, MD=Maryland, MA=Massachusetts, MI=Michigan, MN=Minnesota,
      MS=Mississippi, MO=Missouri, MT=Montana, NE=Nebraska, NV=Nevada, NH=New Hampshire, NJ=New Jersey,
      NM=New Mexico, NY=New York, NC=North Carolina, ND=North Dakota, OH=Ohio, OK=Oklahoma, OR=Oregon,
      PA=Pennsylvania, RI=Rhode Island, SC=South Carolina, SD=South Dakota, TN=Tennessee, TX=Texas, UT=Utah,
      VT=Vermont, VA=Virginia, WA=Washington, WV=West Virginia, WI=Wisconsin, WY=Wyoming`,
    CA: `01=Alberta, 02=British Columbia, 03=Manitoba, 04=New Brunswick, 05=Newfoundland and Labrador, 07=Nova Scotia,
      08=Ontario, 09=Prince Edward Island, 10=Quebec, 11=Saskatchewan, 12=Yukon, 13=Northwest Territories, 14=Nunavut`,
    AU: `01=Australian Capital Territory, 02=New South Wales, 03=Northern Territory, 04=Queensland,
      05=South Australia, 06=Tasmania, 07=Victoria, 08=Western Australia`,
    GB: 'ENG=England, SCT=Scotland, WLS=Wales, NIR=Northern Ireland',
  }).map(([country, list]) => [country, new Map(pairs(list))]),
);

export const regionName = (country: string, region: string) => regions.get(country)?.get(region) ?? null;
export const regionKeys = (country: string) => [...(regions.get(country)?.values() ?? [])].map(nameKey);

const everydayCountries = new Map(
  pairs(`US=USA|United States of America|America, GB=UK|Great Britain|Britain, NL=Holland|The Netherlands,
    CZ=Czech Republic, TR=Turkey, CI=Ivory Coast, MM=Myanmar|Burma, AE=UAE, HK=Hong Kong, MO=Macao|Macau`),
);
/** English, and the others in which a month may be typed. */
const languages = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'da', 'nb', 'sv', 'pl'];
let namers: Intl.DisplayNames[] | undefined;
const countries = new Map<string, { name: string; keys: string[] }>();

/** Its English name, and the keys of all that it may be called. */
export function countryOf(code: string) {
  let country = countries.get(code);
  if (!country) {
    namers ??= languages.map((language) => new Intl.DisplayNames(language, { type: 'region' }));
    const names = namers.map((namer) => (namer.of(code) ?? code).replace(/ \(.*| SAR China$/, ''));
    const keys = [...names, ...(everydayCountries.get(code)?.split('|') ?? [])].map(nameKey);
    countries.set(code, (country = { name: names[0] ?? code, keys: [...new Set(keys)] }));
  }
  return country;
}

/** The data calls some well-known towns by their English name and some by their own. Each is the largest of its name. */
export const otherTownNames = () =>
  pairs(`Antwerpen=Antwerp|Anvers, Århus=Aarhus, Athens=Athina|Athen, Beijing=Peking, Belgrade=Beograd,
    Bengaluru=Bangalore, Braunschweig=Brunswick, Brugge=Bruges, Brussels=Bruxelles|Brussel, Bucharest=București,
    Chennai=Madras, Copenhagen=København|Kopenhagen, Florence=Firenze|Florenz, Frankfurt am Main=Frankfurt,
    Gaillimh=Galway, Genève=Geneva|Genf, Genoa=Genova, Gent=Ghent, Göteborg=Gothenburg, Hannover=Hanover,
    Havana=La Habana, Helsinki=Helsingfors, Ho Chi Minh City=Saigon, Kolkata=Calcutta, Köln=Cologne, Kraków=Cracow,
    Kyiv=Kiev, Lisbon=Lisboa|Lissabon, Luimneach=Limerick, Luzern=Lucerne, Mexico City=Ciudad de México,
    Milan=Milano|Mailand, Moscow=Moskva|Moskau, Mumbai=Bombay, Munich=München, Naples=Napoli|Neapel,
    New York City=New York|NYC, Nürnberg=Nuremberg, Padova=Padua, Palma=Palma de Mallorca, Pilsen=Plzeň, Porto=Oporto,
    Prague=Praha|Prag, Rome=Roma|Rom, Saint Petersburg=Leningrad, Sevilla=Seville, The Hague=Den Haag, Turin=Torino,
    Venice=Venezia|Venedig, Vienna=Wien, Warsaw=Warszawa|Warschau, Washington D.C.=Washington`).map(
    ([name, others]) => ({ key: nameKey(name), others: others.split('|').map(nameKey) }),
  );
