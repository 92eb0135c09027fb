import { describe, expect, it } from 'vitest';
import * as core from '../../src/index.js';
import { useBrowser } from '../support/browser.js';
import { bundle, html } from '../support/serve.js';
import { read } from '../support/shell.js';

const { openFiles } = useBrowser();

const LOADERS = {
  'script tag': (p5) => ({
    '/p5.js': read(`node_modules/${p5}/lib/p5.js`),
    '/library.js': read('dist/countdown-timer.min.js'),
  }),
  import: async (p5) => ({
    '/library.js': await bundle(`
      import p5 from '${p5}';
      import { CountdownTimerService } from 'rxjs-countdown-timer';
      import { registerCountdownTimer } from 'rxjs-countdown-timer/p5';
      registerCountdownTimer(p5);
      registerCountdownTimer(p5);
      Object.assign(window, { p5, CountdownTimerService });`),
  }),
};

describe.each(['p5', 'p5-v1'])('%s', (p5) => {
  describe.each(Object.keys(LOADERS))('by %s', (loader) => {
    async function openSketch(sketch) {
      const scripts = { ...(await LOADERS[loader](p5)), '/sketch.js': sketch };
      const page = await openFiles({ '/': html(...Object.keys(scripts)), ...scripts });
      return { page, see: (expression) => expect.poll(() => page.evaluate(expression)) };
    }
    const IDS = '[...CountdownTimerService.getTimerIds()]';

    it('calls top-level functions in global mode, under noLoop(), until remove()', async () => {
      const { page, see } = await openSketch(`
        var received = [];
        function setup() {
          noLoop();
          CountdownTimerService.getNewCountdownTimer(this).configure(800, 1600).start();
          createCountdownTimer({ legacyCallbacks: true }).configure(2000, 2000).start();
        }
        function onTickEvent(timer, timeLeft) { received.push(timer.getId() + ': ' + timeLeft); }
        function onFinishEvent(sender) { received.push(typeof sender); }`);
      await see('received').toEqual(['0: 800', 'object', 'number']);
      expect(await page.evaluate(`remove(); ${IDS}`)).toEqual([]);

      await page.evaluate('received = []; void new p5()');
      await see('received').toEqual(['2: 800', 'object', 'number']);
    });

    it('takes `this` as the applet in every function of a global-mode sketch', async () => {
      const names = [
        'setup',
        'draw',
        'mousePressed',
        'mouseReleased',
        'mouseMoved',
        'keyPressed',
        'windowResized',
      ];
      const { page, see } = await openSketch(`
        var made = new Map();
        var received = [];
        ${names.map((name) => `function ${name}() { make('${name}', this); }`).join('')}
        function make(name, applet) {
          if ([...made.values()].includes(name)) return;
          made.set(CountdownTimerService.getNewCountdownTimer(applet).configure(10, 10).start(), name);
        }
        function onFinishEvent(timer) { received.push(made.get(timer)); }`);
      await see('received').toContain('draw');
      await page.mouse.click(50, 50);
      await page.keyboard.press('a');
      await page.setViewportSize({ width: 500, height: 500 });
      await see('received.sort()').toEqual(names.sort());
    });

    it('keeps two sketches apart, and removing one stops only its own timers', async () => {
      const { page, see } = await openSketch(`
        var [a, b] = [0, 1].map(() => new p5((sketch) => {
          sketch.received = new Set();
          sketch.setup = () => {
            sketch.timers = [
              sketch.createCountdownTimer(),
              CountdownTimerService.getNewCountdownTimer(sketch),
              new CountdownTimerService().getNewCountdownTimer(sketch),
            ].map((timer) => timer.configure(20, 60_000).start());
          };
          sketch.onTickEvent = (timer) => sketch.received.add(sketch.timers.indexOf(timer));
        }));`);
      await see('[a, b].map((sketch) => [...sketch.received].sort().join())').toEqual([
        '0,1,2',
        '0,1,2',
      ]);

      const running = '[a, b].map((sketch) => sketch.timers.filter((t) => t.isRunning()).length)';
      expect(await page.evaluate(`a.remove(); ${running}`)).toEqual([0, 3]);
      await page.evaluate('a.received.clear(); b.received.clear()');
      await see('[a.received.size, b.received.size]').toEqual([0, 3]);
    });

    it('disposes the timers of a sketch that is removed before it has a canvas', async () => {
      const { page } = await openSketch(`
        var timer;
        new p5((sketch) => (timer = sketch.createCountdownTimer().configure(20, 60_000).start())).remove();`);
      expect(await page.evaluate(`[timer.isRunning(), ${IDS}]`)).toEqual([false, []]);
    });

    it('disposes a timer that setup() makes after the removal', async () => {
      const { page, see } = await openSketch('var timer;');
      await page.evaluate(`new p5((sketch) => {
        sketch.setup = async () => {
          await null;
          timer = sketch.createCountdownTimer().configure(20, 60_000).start();
        };
      }).remove()`);
      await see('timer?.isRunning()').toBe(false);
    });
  });
});

it.each(['p5', 'p5-v1'])('finishes 2,000 ms in the 60th frame of a sketch, in %s', async (p5) => {
  const scripts = {
    ...LOADERS['script tag'](p5),
    '/sketch.js': `
      var scheduler = createManualScheduler();
      var finishedIn = [];
      function setup() {
        createCountdownTimer({ scheduler }).configure(500, 2000).start();
      }
      function draw() { scheduler.advance(1000 / 30); }
      function onFinishEvent() { finishedIn.push(frameCount); }`,
  };
  const page = await openFiles({ '/': html(...Object.keys(scripts)), ...scripts });
  await expect.poll(() => page.evaluate('finishedIn')).toEqual([60]);
});

it('defines its globals by script tag with no p5 on the page', async () => {
  const page = await openFiles({
    '/': `${html()}<div id="p5"></div><script src="/library.js"></script>`,
    '/library.js': read('dist/countdown-timer.min.js'),
  });
  const expression = `[
    formatTime(65000),
    new CountdownTimer().configure(1, 9999).start().stop(StopBehavior.STOP_IMMEDIATELY).isPaused(),
    CountdownTimerService.getNewCountdownTimer().getId(),
    RxjsCountdownTimer.CountdownTimer === CountdownTimer && Object.keys(RxjsCountdownTimer).sort(),
  ]`;
  const names = [...Object.keys(core), 'workerScheduler'].sort();
  expect(await page.evaluate(expression)).toEqual(['01:05', true, 0, names]);
});
