const two = (value: number): string => String(value).padStart(2, '0');

/** Hundredths of a second, in the two largest units that they reach. */
export function describeDuration(ticks: number): string {
  const seconds = Math.floor(ticks / 100);
  const minutes = Math.floor(seconds / 60);
  const hours = Math.floor(minutes / 60);
  if (hours >= 24) return `${Math.floor(hours / 24)} d ${hours % 24} h`;
  if (hours >= 1) return `${hours} h ${minutes % 60} min`;
  if (minutes >= 1) return `${minutes} min ${seconds % 60} s`;
  return `${ticks / 100} s`;
}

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
