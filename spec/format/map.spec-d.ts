import { map, of, type Observable } from 'rxjs';
import { expectTypeOf, it } from 'vitest';
import { describeTime, formatTime, splitTime, type TimeParts } from '../../src/index.js';

it('lets the text functions be handed to map', () => {
  expectTypeOf(of(1).pipe(map(formatTime))).toEqualTypeOf<Observable<string>>();
  expectTypeOf(of(1).pipe(map(describeTime))).toEqualTypeOf<Observable<string>>();
  expectTypeOf(of(1).pipe(map(splitTime))).toEqualTypeOf<Observable<TimeParts>>();
  expectTypeOf([1].map(splitTime)).toEqualTypeOf<TimeParts[]>();
});
