// The texts that every runtime must read alike. Browsers run this table too.

const UTC = Date.UTC(2026, 11, 31, 23, 59);
const local = (...time) => new Date(2026, 11, 31, ...time).getTime();

/** A function, since local times depend on the zone that is in force when it is called. */
export const readable = () => [
  ['2026-12-31T23:59:00Z', UTC],
  ['2026-12-31t23:59z', UTC],
  ['2026-12-31 23:59:00.123456+00', UTC + 123],
  ['2026-12-31T23:59:00,5+0530', UTC + 500 - 19_800_000],
  ['2026-12-31 23:59:00 -03:30', UTC + 12_600_000],
  ['  2026-12-31 23:59 UTC\n', UTC],
  ['2026-12-31T24:00:00Z', UTC + 60_000],
  ['2028-02-29T00:00Z', Date.UTC(2028, 1, 29)],
  ['+012026-12-31T23:59:00Z', Date.UTC(12_026, 11, 31, 23, 59)],
  ['2026/12/31 23:59', local(23, 59)],
  ['2026-12-31T23:59:00', local(23, 59)],
  ['2026-12-31', local()],
  ['2027/1/5 9:05', new Date(2027, 0, 5, 9, 5).getTime()],
  ['Dec 31, 2026 23:59:59', local(23, 59, 59)],
  ['December 31st, 2026', local()],
  ['31 December 2026 at 11:59\u202fPM', local(23, 59)],
  ['Dec 31, 2026, 12:30 AM', local(0, 30)],
  ['Sept. 5 2027 12:00 pm GMT', Date.UTC(2027, 8, 5, 12)],
  ['Thu, 31 Dec 2026 23:59:00 GMT', UTC],
  ['Fri Jan 01 2027 00:59:00 GMT+0100 (Mitteleuropäische Normalzeit)', UTC],
  [String(new Date(UTC)), UTC],
  [String(UTC), UTC],
];

export const refused = [
  ['05/06/2027', 'ambiguous'],
  ['31.12.2026 23:59', 'ambiguous'],
  ['12-31-26', 'ambiguous'],
  ['2027-02-30', 'date does not exist'],
  ['2027-02-29', 'date does not exist'],
  ['2027-13-01', 'date does not exist'],
  ['2027-01-00', 'date does not exist'],
  ['Smarch 5, 2027', 'date does not exist'],
  ['2026-12-31 24:01', 'time of day does not exist'],
  ['2026-12-31 12:60', 'time of day does not exist'],
  ['2026-12-31 12:00:60', 'time of day does not exist'],
  ['Dec 31 2026 13:00 pm', 'time of day does not exist'],
  ['Dec 31, 2026 23:59 EST', 'the zone UTC or GMT'],
  ['Dec 31, 2026 23:59 (EST)', 'the zone UTC or GMT'],
  ['2026-12-31T23:59+01:00[Europe/Paris]', 'the zone UTC or GMT'],
  ['2026-12-31T23:59+25:00', 'the zone UTC or GMT'],
  ['2026-12-31-05', 'no year, month and day'],
  ['+275760-09-13T00:00-01:00', 'out of range'],
  ['Dec 31', 'no year, month and day'],
  ['tomorrow', 'no year, month and day'],
  ['', 'empty'],
  [' ', 'empty'],
  ['2026-12-31'.padEnd(101), 'over 100 characters'],
  ['1798761540', 'looks like seconds or a duration'],
];
