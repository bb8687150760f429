export const DAY = 1440;
export const wrap = (minutes: number): number => ((minutes % DAY) + DAY) % DAY;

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

let formats = { total: whole, price: loose, short: whole };

/** Called once. A case priced in thousands needs decimals where one in yen needs none. */
export function setCurrency(currency: string, revenue: number): void {
  const unit: Intl.NumberFormatOptions = /^[A-Za-z]{3}$/.test(currency) ? { style: "currency", currency } : {};
  formats = {
    total: formatWith({ ...unit, ...places(revenue > 0 && revenue < 20_000 ? 2 : 0) }),
    price: formatWith({ ...unit, ...places(2) }),
    short: formatWith({ ...unit, notation: "compact", maximumSignificantDigits: 4 }),
  };
}

export const money: Format = (value) => formats.total(value);
export const price: Format = (value) => formats.price(value);
export const shortMoney: Format = (value) => formats.short(value);
export const moneyChange = signed(money);
