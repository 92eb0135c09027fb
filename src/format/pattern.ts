import { check } from '../util/check.js';

interface Field {
  readonly unit: number;
  /** The next larger unit in the pattern, which takes the overflow. */
  readonly carriesAt: number;
  readonly width: number;
}

interface Pattern {
  readonly pieces: readonly (string | Field)[];
  /** What to round to. It is a second for a pattern that has only literal text. */
  readonly smallestUnit: number;
}

const PIECE = /\[[^\]]*\]|([a-zA-Z])\1*|[^]/g;
const TOKEN = /^([DdHhms])\1?$|^S{1,3}$/;
const UNITS: Partial<Record<string, number>> = {
  D: 864e5,
  d: 864e5,
  H: 36e5,
  h: 36e5,
  m: 6e4,
  s: 1e3,
};

const parsed = new Map<unknown, Pattern>();

/**
 * Parses a pattern, and caches the result, since a list of timers formats with it at every tick.
 *
 * @throws IllegalArgumentException for an unknown token, or a likely mistake such as `mm:SS`.
 */
export function parsePattern(text: unknown): Pattern {
  const known = parsed.get(text);
  if (known) return known;
  const pattern = parse(text);
  if (parsed.size > 100) parsed.clear(); // Patterns made from data must not pile up.
  parsed.set(text, pattern);
  return pattern;
}

function parse(text: unknown): Pattern {
  check(
    typeof text === 'string' && text.length <= 1000,
    'pattern',
    text,
    'a string of up to 1000 characters',
  );
  const likely = corrected(text);
  check(likely === text, 'pattern', text, `"${likely}" instead`);

  const pieces = (text.match(PIECE) ?? []) as string[];
  const units = pieces.filter(isToken).map(unitOf);
  return {
    smallestUnit: units.length ? Math.min(...units) : 1000,
    pieces: pieces.map((piece) => {
      if (!isToken(piece)) return piece.length > 1 ? piece.slice(1, -1) : piece;
      const unit = unitOf(piece);
      // Fractions of a second are alternatives to each other, so none takes from another.
      const carriesAt = Math.min(...units.filter((other) => other > unit && other >= 1000));
      return { unit, carriesAt, width: piece.length };
    }),
  };
}

/** A bracket that is never closed counts, so that it is refused. */
function isToken(piece: string): boolean {
  return /^([a-z]|\[$)/i.test(piece);
}

function unitOf(token: string): number {
  check(TOKEN.test(token), 'pattern token', token, 'D, H, m, s or S, and other text in [brackets]');
  return UNITS[token.charAt(0)] ?? 1000 / 10 ** token.length;
}

// Each of these first matches text in brackets, in order to step over it.
const QUOTED = /\[[^\]]*\]|(\w? ?)(['"])([^'"[]*)\2/g;
const UNIT_AS_TEXT = /\[[^\]]*\]|(Hh+|Dd+)/g;
const CAPITALS = /\[[^\]]*\]|(:?(?:MM|mm):SS(?!S)|:MM|MM:)/g;

/** The pattern that was probably meant, by someone who is used to another formatter's tokens. */
function corrected(pattern: string): string {
  return pattern
    .replace(QUOTED, (all, before: string, _, quoted?: string) =>
      quoted && isText(quoted.trim(), before.trim()) ? `${before}[${quoted}]` : all,
    )
    .replace(UNIT_AS_TEXT, (all, mistake) => (mistake ? `${all.charAt(0)}[${all.slice(1)}]` : all))
    .replace(CAPITALS, (all, mistake) => (mistake ? all.toLowerCase() : all));
}

/** Quotes around tokens can be marks for minutes and seconds, as in `m'ss''`. */
function isText(quoted: string, before: string): boolean {
  return /(?![DHmsS])\p{L}|^ms$/u.test(quoted) || (quoted !== '' && quoted === before);
}
