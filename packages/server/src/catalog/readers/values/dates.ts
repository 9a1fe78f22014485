export type DateOrder = "dmy" | "mdy";

const DAY_MS = 86_400_000;
const SPREADSHEET_EPOCH = Date.UTC(1899, 11, 30);
const NUMERIC = /^(\d{1,4})([./-]) ?(\d{1,2})\2 ?(\d{1,4})(?!\d)\.?(.*)$/;
const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");

/** A time in ms since the epoch, and whether the text named an hour. */
export interface Moment {
  at: number;
  timed: boolean;
}

function moment(year: number, month: number, day: number, rest: string): Moment | null {
  const date = new Date(Date.UTC(year < 100 ? 2000 + year : year, month - 1, day));
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day) return null;
  const time =
    /(\d{1,2}):(\d\d)(?::(\d\d)(?:\.\d+)?)?\s*(?:([ap])\.?m\.?)?\s*(?:([+-])(\d\d):?(\d\d)?)?/i.exec(rest);
  if (!time) return { at: date.getTime(), timed: false };
  const [, hour, minute, second = 0, half, sign, zoneHours = 0, zoneMinutes = 0] = time;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const zone = (sign === "-" ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes));
  return {
    at: date.getTime() + ((hours * 60 + Number(minute) - zone) * 60 + Number(second)) * 1000,
    timed: true,
  };
}

/** Reads a date as exports and spreadsheets write it. One with no zone is in UTC. */
export function parseDate(text: string, order: DateOrder): Moment | null {
  if (text.length > 60) return null;
  if (/^\d{5}([.,]\d+)?$/.test(text)) {
    const days = Number(text.replace(",", "."));
    return { at: Math.round(SPREADSHEET_EPOCH + days * DAY_MS), timed: !Number.isInteger(days) };
  }
  if (/^\d{10}$/.test(text)) return { at: Number(text) * 1000, timed: true };
  const numeric = NUMERIC.exec(text.replace(/^(\d{4})(\d\d)(\d\d)(?!\d)/, "$1-$2-$3"));
  if (numeric) {
    const [a, b, c, rest] = [Number(numeric[1]), Number(numeric[3]), Number(numeric[4]), numeric[5] ?? ""];
    if (a > 31) return moment(a, b, c, rest);
    return a > 12 || (b <= 12 && order === "dmy") ? moment(c, b, a, rest) : moment(c, a, b, rest);
  }
  const month = text
    .toLowerCase()
    .match(/[a-z]{3,}/g)
    ?.map((word) => MONTHS.indexOf(word.slice(0, 3)))
    .find((index) => index >= 0);
  const [day, year] =
    text
      .replace(/\d{1,2}:\d\d.*/, "")
      .match(/\d+/g)
      ?.map(Number) ?? [];
  return month === undefined || !day || !year ? null : moment(year, month + 1, day, text);
}

/** The order that a date's spelling proves. */
export function provenOrder(text: string): DateOrder | null {
  const [, first, separator, second] = NUMERIC.exec(text) ?? [];
  if (!first || Number(first) > 31) return null;
  if (Number(second) > 12) return "mdy";
  return Number(first) > 12 || separator === "." ? "dmy" : null;
}

/** When a period that runs through this moment ends. A bare day lasts until its midnight. */
export function endOf({ at, timed }: Moment, wholeDays: boolean): number {
  return timed && !wholeDays ? at : startOfDay(at) + DAY_MS;
}

export function startOfDay(at: number): number {
  return Math.floor(at / DAY_MS) * DAY_MS;
}
