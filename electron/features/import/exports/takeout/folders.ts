// Takeout names its own folders in the account's language.

const oneOf = (names: string) => new RegExp(`^(?:${names})$`, 'iu');

const trash = oneOf(
  'trash|bin|papierkorb|corbeille|papelera|cestino|prullenbak|lixeira|lixo|kosz|koš|kôš|kuka|papperskorg(?:en)?|papirkurv(?:en)?|' +
    'roskakori|paperera|coș de gunoi|çöp kutusu|корзина|кошик|κάδος|ゴミ箱|回收站|垃圾桶|휴지통',
);
const other = oneOf(
  'archive?|archives|archiv[io]|archivio|archief|arquivo|archiwum|arkiv|arkisto|архив|アーカイブ|归档|封存|보관함|' +
    'locked folder|gesperrter ordner|dossier verrouillé|failed videos|\\d{4}-\\d\\d-\\d\\d(?: ?[-#].{0,12})?',
);
const year = oneOf(
  "(?:(?:ph|f)oto(?:s|'s|_s|’s|n|grafie|grafii|k|ky)?|zdjęcia|bilder|billeder|kuvat|фото(?:графии|графії)?|φωτογραφίες) " +
    '(?:from|von|aus|de|del|dal|do|din|uit|van|z|z roku|zo|från|fra|vuodelta|dari|за|από(?: το)?) \\d{4}(?: ?(?:r\\.?|г\\.?|года?|рік))?|' +
    '\\d{4} ?(?:年の写真|年的照片|年的相片|년의 사진|yılına ait fotoğraflar)',
);

const testing = (pattern: RegExp) => (name: string) => pattern.test(name.normalize('NFC').replaceAll('\u00a0', ' '));

export const isTrashName = testing(trash);
export const isYearName = testing(year);
/** Not an album, unless it has an album's file. */
export const isOwnName = (name: string) => isTrashName(name) || isYearName(name) || testing(other)(name);
/** "Google Photos", "Google Fotos", "Zdjęcia Google". */
export const isProductName = testing(
  /google.*(?:(?:ph|f)ot|kuvat|фото|フォト|相册|相簿|포토)|(?:(?:ph|f)oto|zdjęcia).*google/iu,
);
