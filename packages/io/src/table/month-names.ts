/** English, German, French, Spanish, Portuguese, Italian and Dutch. */
const NAMES = [
  "january januar jänner janvier enero janeiro gennaio januari",
  "february februar février fevrier febrero fevereiro febbraio februari",
  "march märz maerz mrz mars marzo março maart mrt",
  "april avril abril aprile",
  "may mai mayo maio maggio mei",
  "june juni juin junio junho giugno",
  "july juli juillet julio julho luglio",
  "august août aout agosto augustus",
  "september septembre septiembre setembro settembre",
  "october oktober octobre octubre outubro ottobre",
  "november novembre noviembre novembro",
  "december dezember décembre decembre diciembre dezembro dicembre",
];

const MONTHS = new Map<string, number>();
NAMES.forEach((names, i) => {
  for (const name of names.split(" ")) {
    for (let length = 3; length <= name.length; length++) {
      const short = name.slice(0, length);
      MONTHS.set(short, (MONTHS.get(short) ?? i + 1) === i + 1 ? i + 1 : NaN);
    }
  }
});

/** The month, from 1, of a name or its first three or more letters; NaN if it is none, or could be two. */
export const monthOf = (word: string): number => MONTHS.get(word.toLowerCase()) ?? NaN;
