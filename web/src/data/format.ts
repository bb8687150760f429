export const DAY = 1440;
export const wrap = (minutes: number, period = DAY): number => ((minutes % period) + period) % period;

type Format = (value: number) => string;

/** With a true minus, and no sign on what rounds to zero. */
function formatWith(options: Intl.NumberFormatOptions): Format {
  const format = new Intl.NumberFormat("en", options);
  return (value) => {
    const digits = format.format(Math.abs(value));
    return value < 0 && /[1-9]/.test(digits) ? `−${digits}` : digits;
  };
}

const places = (digits: number) => ({ minimumFractionDigits: digits, maximumFractionDigits: digits });

export const signed =
  (format: Format): Format =>
  (value) =>
    value > 0 && /[1-9]/.test(format(value)) ? `+${format(value)}` : format(value);

export const whole = formatWith(places(0));
export const tenths = formatWith(places(1));
export const hundredths = formatWith(places(2));
export const loose = formatWith({ maximumFractionDigits: 2 });
export const percent = formatWith({ style: "percent", ...places(1) });
export const wholePercent = formatWith({ style: "percent", ...places(0) });
const finePercent = formatWith({ style: "percent", ...places(2) });

/** Rounded up, because a gap is a promise. */
export const gapText: Format = (gap) => finePercent(Math.max(0, Math.ceil(gap * 1e4 - 1e-5)) / 1e4);

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${whole(count)} ${count === 1 ? one : many}`;

export const listed = (parts: string[]): string => new Intl.ListFormat("en-GB").format(parts);

const twoDigits = (value: number) => String(value).padStart(2, "0");
export const clock: Format = (minutes) =>
  `${twoDigits(Math.floor(wrap(minutes) / 60))}:${twoDigits(wrap(minutes) % 60)}`;

/** A local time counted from the midnight before the departure, such as `06:10+1`. */
export function clockWithDay(minutes: number): string {
  const day = Math.floor(minutes / DAY);
  return clock(minutes) + (day === 0 ? "" : signed(whole)(day));
}

export const WEEKDAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

/** `Mon` for 1, and nothing for 0. */
export const dayName = (day: number): string => WEEKDAYS[day - 1]?.slice(0, 3) ?? "";

export const datedName = (name: string, day: number): string => (day > 0 ? `${name} ${dayName(day)}` : name);

/** For a search: a dated name as the tables write it, and as the page does. */
export const datedTerms = (name: string, day: number): string =>
  day > 0 ? `${name}@${day} ${WEEKDAYS[day - 1]}` : name;

/** The period that the money is for, and the unit of distance. */
export const units = { period: "day", distance: "km" };

/** Called once. */
export function setUnits(period: string, distance: string): void {
  Object.assign(units, { period, distance });
}

/** Such as ASK, or ASM in miles. */
export const byDistance = (name: string): string => (units.distance === "mi" ? name.replaceAll("K", "M") : name);

let formats = { total: whole, price: loose, short: whole, unit: loose };

/** Called once. A case priced in thousands needs decimals where one in yen needs none. */
export function setCurrency(currency: string, revenue: number, cask: number): void {
  const unitPlaces = cask > 0 ? Math.min(8, Math.max(0, 2 - Math.floor(Math.log10(cask)))) : 4;
  const unit: Intl.NumberFormatOptions = /^[A-Za-z]{3}$/.test(currency) ? { style: "currency", currency } : {};
  formats = {
    total: formatWith({ ...unit, ...places(revenue > 0 && revenue < 20_000 ? 2 : 0) }),
    price: formatWith({ ...unit, ...places(2) }),
    short: formatWith({ ...unit, notation: "compact", maximumSignificantDigits: 4 }),
    unit: formatWith({ ...unit, ...places(unitPlaces) }),
  };
}

export const money: Format = (value) => formats.total(value);
export const price: Format = (value) => formats.price(value);
export const shortMoney: Format = (value) => formats.short(value);
/** For a seat or a passenger, and a kilometre or a mile. */
export const unitPrice: Format = (value) => formats.unit(value);
export const moneyChange = signed(money);
