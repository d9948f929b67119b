// What a column is for, by its name.

const ROLES = {
  year: /^(year|yr|yy|yyyy|jahr|année|annee|año|ano|anno|jaar|年)$/,
  month: /^(month|mon?|mnth|mm|monat|mois|mes|mês|mese|maand|月)$/,
  day: /^(day|dy|dd|tag|jour|día|dia|giorno|dag|日)$/,
  /** A day only if its values say so: elsewhere it is a drainage area. */
  possibleDay: /^da$/,
  dayOfYear: /^(doy|dayofyear|jday|yday|julianday)$/,
  hour: /^(hour|hr|hh|stunde|heure|hora|ora|uur|時)$/,
  clock: /^(hhmm|hhmmss|hrmin|zeit|uhrzeit)$|^time(?!zone)|time$/,
  minute: /^(minute|min?|mn|mm|minuto|minuut|分)$/,
  second: /^(second|sec|ss|sekunde|seconde|秒)$/,
  zone: /^(tz|tzcd|timezone)$/,
  station: /^((station|site|gauge|location)(id|no|code|name)?|stationsid|stn|stid|wbanno)$/,
  /** A station only if the table has no other, and a value repeats. */
  possibleStation: /^(id|name)$/,
  lon: /^(lon|long|lng|longitude)$/,
  lat: /^(lat|latitude)$/,
  /** What tells the series of one station apart. */
  series: /^(variable|parameter|element|sensor|depth)/,
};

export type Role = keyof typeof ROLES;

/** No name that has a role by itself is longer. A title's prose need not be searched. */
const LONGEST_NAME = 200;

/** A name without case, blanks, `_`, `-`, `.` and a last part in brackets. */
export const plainName = (name: string): string =>
  name
    .slice(0, LONGEST_NAME)
    .replace(/(\([^()]*\)|\[[^[\]]*\])$/, "")
    .replace(/[\s_.-]/g, "")
    .toLowerCase();

/** Whether a name has any of these roles. */
export function hasRole(name: string | undefined, ...roles: Role[]): boolean {
  const plain = plainName(name ?? "");
  return roles.some((role) => ROLES[role].test(plain));
}

/** The labels of a title that begin as the name of a time does, such as `Date:` or `Time zone`. */
const LABEL = /:(\s|$)|^(time\W?(zone|series|step)|zeit(zone|bezug|reihe|raum|schritt)|daten(?!um))/i;

/** Whether a header's cell says that the times are below it. */
export const namesTheTime = (name = ""): boolean =>
  !LABEL.test(name) &&
  (/^(t$|date|time|datum|zeit|fecha)/.test(plainName(name)) ||
    hasRole(name, "year", "month", "day", "possibleDay", "dayOfYear"));

/** Whether a cell holds a point in GeoJSON or WKT. */
export const isPointText = (text: string): boolean =>
  /^(\{.*"type"\s*:\s*"Point"|(SRID=4326;)?POINT\s*Z?\s*\()/is.test(text);
