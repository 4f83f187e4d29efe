// Figures and phrases, as the commands print them.

const FOUR_DIGITS = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });
const FOUR_DECIMALS = new Intl.NumberFormat("en", { maximumFractionDigits: 4 });
const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const YEAR = 365 * 86_400;
/** @type {[string, number][]} */
const UNITS = [
  ["d", 86_400],
  ["h", 3600],
  ["m", 60],
  ["s", 1],
];

/** Four digits, but every whole unit. What is not nothing never shows as 0. @param {Decimal | number} amount */
export function figure(amount) {
  const value = Number(amount);
  if (value > 0 && value < 0.0001) {
    return "<0.0001";
  }
  return (value >= 1000 ? WHOLE : value < 1 ? FOUR_DECIMALS : FOUR_DIGITS).format(value);
}

/** @param {Decimal | number} rate in credits a second */
export function perHour(rate) {
  return figure(3600 * Number(rate));
}

/** @param {number} part */
export function percent(part) {
  return part > 0 && part < 0.001 ? "<0.1%" : `${Math.round(1000 * part) / 10}%`;
}

/** @param {number} bytes */
export function size(bytes) {
  const power = Math.min(5, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  return `${Math.round((10 * bytes) / 1024 ** power) / 10} ${["B", "KiB", "MiB", "GiB", "TiB", "PiB"][power]}`;
}

/** The two largest units, in a form that the commands read. @param {number} seconds */
export function span(seconds) {
  let rest = Math.max(0, Math.round(seconds));
  const parts = UNITS.map(([unit, length]) => {
    const count = Math.floor(rest / length);
    rest %= length;
    return count > 0 ? `${count}${unit}` : "";
  });
  const first = parts.findIndex(Boolean);
  return first < 0 ? "0s" : parts.slice(first, first + 2).join("");
}

/** The same, but in years from two up. @param {number} seconds */
export function duration(seconds) {
  return seconds >= 100 * YEAR ? ">100y" : seconds >= 2 * YEAR ? `${Math.floor(seconds / YEAR)}y` : span(seconds);
}

/** Since 1970. @param {Time} time */
export function seconds(time) {
  return Date.parse(time) / 1000;
}

/** @param {Time} time */
export function relative(time) {
  const ahead = seconds(time) - Date.now() / 1000;
  return ahead >= 0 ? `in ${duration(ahead)}` : `${duration(-ahead)} ago`;
}

/** In the browser's time zone, with the day unless that is today. @param {Time} time */
export function clock(time) {
  const date = new Date(time);
  return date.toDateString() === new Date().toDateString()
    ? date.toLocaleTimeString("en-GB")
    : date.toLocaleString("en-GB", { day: "numeric", month: "short", hour: "2-digit", minute: "2-digit" });
}

/** @param {string} constant */
export function words(constant) {
  return constant.replaceAll("_", " ");
}

/** @param {number} count @param {string} noun */
export function counted(count, noun) {
  return `${figure(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {Resource} resource */
export function noun(resource) {
  return resource === "cpu" ? "CPU" : resource;
}

/** @param {Problem} problem */
export function sentence(problem) {
  return `${problem.cause.replace(/^(the|this|there|you|an?) /, (word) => word.charAt(0).toUpperCase() + word.slice(1))}. ${problem.remedy}`;
}

/**
 * Text from elsewhere, without colour codes or the characters that could hide or reorder what is around it.
 * @param {string} text
 */
export function printable(text) {
  return text
    .replace(/\p{Cc}\[[0-9;]{0,64}m/gu, "")
    .replace(/\r\n?/g, "\n")
    .replace(/[^\P{Cc}\t\n]|\p{Bidi_Control}/gu, "\ufffd");
}
