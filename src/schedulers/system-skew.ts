/**
 * How far the system clock is from the steady one. That changes when someone sets the clock, and on
 * some systems with a sleep. RxJS's virtual time moves neither, so it never looks like a jump.
 */
export function systemSkew(): number {
  return Date.now() - performance.now();
}
