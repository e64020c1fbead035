// Letters that are accented or joined without decomposing.
const plainLetters: Record<string, string> = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ı: 'i', ς: 'σ' };

/** Blind to case and accents. */
export const plain = (text: string) =>
  /^[ -~]*$/.test(text)
    ? text.toLowerCase()
    : text
        .normalize('NFKD')
        .toLowerCase()
        .replaceAll(/[\u0300-\u036f]/g, '')
        .normalize('NFC')
        .replaceAll(/[ßæœøłđıς]/g, (letter) => plainLetters[letter] ?? letter);
