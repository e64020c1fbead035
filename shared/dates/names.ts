export const monthNames = 'January February March April May June July August September October November December'.split(
  ' ',
);
export const weekdayNames = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
export const seasonNames = ['Spring', 'Summer', 'Autumn', 'Winter'];

/** Finds a word's row by a whole name, or by three or more first letters that no other row shares. */
function finder(rows: string[], first: number) {
  const names = rows.map((row) => row.split(' '));
  return (word: string): number | undefined => {
    const fits = (name: string) => name === word || (word.length >= 3 && name.startsWith(word));
    const [row, other] = names.filter((candidates) => candidates.some(fits));
    return row && !other ? names.indexOf(row) + first : undefined;
  };
}

// English, German, French, Spanish, Italian, Portuguese, Dutch, Nordic and Polish, without their accents.
export const monthNamed = finder(
  [
    'january januar janner janvier enero gennaio janeiro januari styczen stycznia',
    'february februar fevrier febrero febbraio fevereiro februari luty lutego',
    'march marz maerz mrz mars marzo marco maart mrt marts marzec marca',
    'april avril abril aprile kwiecien kwietnia',
    'may mai mayo maggio maio mei maj maja',
    'june juni juin junio giugno junho czerwiec czerwca',
    'july juli juillet julio luglio julho lipiec lipca',
    'august aout agosto augustus augusti sierpien sierpnia',
    'september septembre septiembre setiembre settembre setembro wrzesien wrzesnia',
    'october oktober octobre octubre ottobre outubro pazdziernik pazdziernika',
    'november novembre noviembre novembro listopad listopada',
    'december dezember decembre diciembre dicembre dezembro desember grudzien grudnia',
  ],
  1,
);

export const weekdayNamed = finder(
  [
    'sunday sonntag dimanche domingo domenica zondag',
    'monday montag lundi lunes lunedi maandag',
    'tuesday dienstag mardi martes martedi dinsdag',
    'wednesday weds mittwoch mercredi miercoles mercoledi woensdag',
    'thursday donnerstag jeudi jueves giovedi donderdag',
    'friday freitag vendredi viernes venerdi vrijdag',
    'saturday samstag samedi sabado sabato zaterdag',
  ],
  0,
);

export const seasonNamed = finder(
  [
    'spring fruhling fruhjahr printemps primavera lente',
    'summer sommer ete verano estate verao zomer',
    'autumn fall herbst automne otono autunno outono herfst',
    'winter hiver invierno inverno',
  ],
  21,
);

/** Western Easter, by the anonymous Gregorian rule. */
function easter(year: number): [number, number] {
  const [cycle, century, rest] = [year % 19, Math.floor(year / 100), year % 100];
  const drift = Math.floor((century - Math.floor((century + 8) / 25) + 1) / 3);
  const moon = (19 * cycle + century - Math.floor(century / 4) - drift + 15) % 30;
  const toSunday = (32 + 2 * (century % 4) + 2 * Math.floor(rest / 4) - moon - (rest % 4)) % 7;
  const days = moon + toSunday - 7 * Math.floor((cycle + 11 * moon + 22 * toSunday) / 451) + 114;
  return [Math.floor(days / 31), (days % 31) + 1];
}

const holidays: [RegExp, (year: number) => [month: number, day: number]][] = [
  [/^((christmas|xmas) eve|heiligabend)$/, () => [12, 24]],
  [/^((christmas|xmas)( day)?|weihnachten|noel|navidad|natale|kerst(mis)?)$/, () => [12, 25]],
  [/^boxing day$/, () => [12, 26]],
  [/^(new years? eve|nye|silvester|hogmanay)$/, () => [12, 31]],
  [/^(new years?( day)?|neujahr)$/, () => [1, 1]],
  [/^valentines( day)?$/, () => [2, 14]],
  [/^halloween$/, () => [10, 31]],
  [/^(easter( day| sunday)?|ostern|paques|pascua|pasqua|pasen)$/, easter],
];

export const holidayNamed = (words: string, year: number): [month: number, day: number] | undefined =>
  holidays.find(([pattern]) => pattern.test(words))?.[1](year);
