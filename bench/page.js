// What the workloads in a browser have in common.

export const PRODUCTION = { minify: true, define: { 'process.env.NODE_ENV': '"production"' } };

/** Reads the DevTools protocol's counters for a page. */
export async function metricsOf(page) {
  const devTools = await page.context().newCDPSession(page);
  await devTools.send('Performance.enable');
  async function read() {
    const { metrics } = await devTools.send('Performance.getMetrics');
    return Object.fromEntries(metrics.map(({ name, value }) => [name, value]));
  }
  async function heap() {
    await devTools.send('HeapProfiler.collectGarbage');
    return (await read()).JSHeapUsedSize;
  }
  return { read, heap };
}
