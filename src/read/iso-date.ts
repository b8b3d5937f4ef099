// Reads ISO 8601 text strictly. `Date.parse` rolls 30 February over, and takes local time without an offset.

const ISO_DATE =
  /^(\d{4})-(\d\d)-(\d\d)(?:[Tt ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)?(?:[Zz]|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)?)?$/;

export function parseIsoDate(text: string): Date | undefined {
  const found = ISO_DATE.exec(text);
  if (!found) return undefined;
  const part = (group: number) => Number(found[group] ?? 0);
  const date = new Date(0);
  date.setUTCFullYear(part(1), part(2) - 1, part(3));
  if (date.getUTCMonth() !== part(2) - 1) return undefined;
  const offset = (found[8] === '-' ? -1 : 1) * (part(9) * 60 + part(10));
  const milliseconds = Number((found[7] ?? '').padEnd(3, '0').slice(0, 3));
  date.setUTCHours(part(4), part(5) - offset, part(6), milliseconds);
  return date;
}
