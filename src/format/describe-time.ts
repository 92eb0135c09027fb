import { check, checkNumber, checkOneOf, checkOptions, refuse } from '../util/check.js';
import { roundTo, type Rounding } from './rounding.js';
import { splitTime } from './split-time.js';

/** The options of `describeTime`. */
export interface DescribeTimeOptions {
  /** A language tag, or a list of them. The runtime's own by default. */
  readonly locale?: string | readonly string[] | undefined;
  /** `'long'` by default: `1 hour, 30 minutes`. `'narrow'` gives `1h 30m`. */
  readonly style?: 'long' | 'short' | 'narrow' | undefined;
  /** How many units to use, counting down from the largest that is not zero. 4 by default. */
  readonly maxUnits?: number | undefined;
  /** `'up'` by default. */
  readonly round?: Rounding | undefined;
}

const UNITS = [
  { unit: 'day', part: 'days', size: 86_400_000 },
  { unit: 'hour', part: 'hours', size: 3_600_000 },
  { unit: 'minute', part: 'minutes', size: 60_000 },
  { unit: 'second', part: 'seconds', size: 1000 },
] as const;

/** As the callback of `map`, whose index it ignores. */
export function describeTime(ms: number, index: number): string;
/**
 * Puts a length of time into words, from days down to seconds, leaving out units that are zero.
 *
 * @throws IllegalArgumentException if `ms` is not finite, or for a bad option.
 * @example
 * describeTime(93_600_000, { locale: 'en' }); // '1 day, 2 hours'
 */
export function describeTime(ms: number, options?: DescribeTimeOptions): string;
export function describeTime(ms: number, given: DescribeTimeOptions | number = {}): string {
  checkNumber('ms', ms);
  const options = typeof given === 'number' ? {} : given;
  checkOptions(options);
  const { style = 'long', maxUnits = 4, round = 'up' } = options;
  const locales = readLocales(options.locale);
  checkOneOf('style', style, ['long', 'short', 'narrow']);
  check(
    Number.isInteger(maxUnits) && maxUnits >= 1,
    'maxUnits',
    maxUnits,
    'a whole number from 1 up',
  );

  const allowed = UNITS.filter(({ size }) => size <= Math.abs(ms)).slice(0, maxUnits);
  const parts = splitTime(roundTo(allowed.at(-1)?.size ?? 1000, ms, round));
  const shown = UNITS.filter(({ part }) => parts[part] !== 0);
  const words = (shown.length ? shown : UNITS.slice(-1)).map(({ unit, part }, index) => {
    const format = new Intl.NumberFormat(locales, { style: 'unit', unit, unitDisplay: style });
    const unsigned = format.format(Math.abs(parts[part]));
    // One sign stands for the whole.
    if (index > 0 || parts[part] >= 0) return unsigned;
    // Hebrew and Arabic have a word for "two hours", with no number in it to take the sign.
    const signed = format.format(parts[part]);
    return signed === unsigned ? minusSign(locales) + unsigned : signed;
  });
  // React Native has no ListFormat.
  if (!(Intl as Partial<typeof Intl>).ListFormat)
    return words.join(style === 'narrow' ? ' ' : ', ');
  return new Intl.ListFormat(locales, { type: 'unit', style }).format(words);
}

function minusSign(locales: string[]): string {
  const format = new Intl.NumberFormat(locales);
  return format.format(-1).replace(format.format(1), '');
}

function readLocales(locale: unknown): string[] {
  try {
    if (locale === undefined) return [];
    return Intl.getCanonicalLocales([locale].flat() as string[]);
  } catch {
    return refuse('locale', locale, 'Pass a language tag such as "en-GB", or a list of them');
  }
}
