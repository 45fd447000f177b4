const two = (value: number): string => String(value).padStart(2, '0');

/** RFC 2579's DateAndTime. No zone is assumed where the device gives none. */
export function describeDate(octets: Uint8Array): string | undefined {
  if (octets.length !== 8 && octets.length !== 11) return undefined;
  const [high = 0, low = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0, tenth = 0] =
    octets;
  const year = high * 256 + low;
  // Agents write "no date" as all zeros, or as the first of January in the year 0.
  if (year === 0 && month <= 1 && day <= 1 && hour + minute + second === 0) return 'not set';
  if (month < 1 || month > 12 || day < 1 || day > 31) return undefined;
  if (hour > 23 || minute > 59 || second > 60 || tenth > 9) return undefined;

  const date = `${String(year).padStart(4, '0')}-${two(month)}-${two(day)}`;
  const time = `${two(hour)}:${two(minute)}:${two(second)}${tenth ? `.${tenth}` : ''}`;
  const sign = String.fromCharCode(octets[8] ?? 0);
  const zone = sign === '+' || sign === '-' ? ` ${sign}${two(octets[9]!)}:${two(octets[10]!)}` : '';
  return `${date} ${time}${zone}`;
}

const DAY = /(\d{4})-(\d\d?)-(\d\d?)/.source;
const TIME = /(\d\d?):(\d\d?)(?::(\d\d?)(?:\.(\d)\d*)?)?/.source;
const ZONE = /(Z|UTC)|([+-])(\d\d?)(?::(\d\d?)|(\d\d))?/.source;
const DATE = new RegExp(`^${DAY}(?:(?:T|,? +|,)${TIME}(?:,? *(?:${ZONE}))?)?$`, 'i');

/** Reads what `describeDate` writes, ISO 8601, and the RFC's own `1992-5-26,13:30:15.0,-4:0`. */
export function parseDate(text: string): Uint8Array | undefined {
  if (text.toLowerCase() === 'not set') return new Uint8Array(8);
  const match = DATE.exec(text);
  if (!match) return undefined;
  const [year = 0, month = 0, day = 0, ...time] = match
    .slice(1, 8)
    .map((digits) => Number(digits ?? 0));
  const [utc, sign, hours, afterColon, withoutColon] = match.slice(8);
  const zoneHours = Number(hours ?? 0);
  const zoneMinutes = Number(afterColon ?? withoutColon ?? 0);
  const zone = utc || sign ? [(sign ?? '+').charCodeAt(0), zoneHours, zoneMinutes] : [];
  const octets = Uint8Array.of(year >> 8, year & 255, month, day, ...time, ...zone);
  // The calendar repeats every 400 years, and Date reads a year below 100 as one in the 1900s.
  const lastDay = new Date(Date.UTC(2000 + (year % 400), month, 0)).getUTCDate();
  const exists = day <= lastDay && zoneHours <= 14 && zoneMinutes <= 59;
  return exists && describeDate(octets) !== undefined ? octets : undefined;
}
