import { compile } from 'svelte/compiler';
import { expect, it } from 'vitest';
import { compileScript, parse } from 'vue/compiler-sfc';
import { useBrowser } from '../support/browser.js';
import { holdClock, timers } from '../support/page-checks.js';
import { sample } from '../support/samples.js';
import { ROOT } from '../support/shell.js';
import { bundle, html } from '../support/serve.js';

const { openFiles } = useBrowser();

/** How each framework compiles its recipe, and a page that mounts it and can change or remove it. */
const FRAMEWORKS = {
  Vue: {
    toModule: (source) =>
      compileScript(parse(source).descriptor, { id: 'recipe', inlineTemplate: true }).content,
    main: `
      import { createApp, h, ref } from 'vue';
      const until = ref(Date.now() + 3000);
      const app = createApp(() => h(Recipe, { until: until.value }));
      onload = () => app.mount(document.body);
      window.setUntil = (value) => void (until.value = value);
      window.remove = () => app.unmount();`,
  },
  Svelte: {
    toModule: (source) => compile(source, {}).js.code,
    main: `
      import { mount, unmount } from 'svelte';
      import { SvelteMap } from 'svelte/reactivity';
      const data = new SvelteMap([['until', Date.now() + 3000]]);
      const props = { get until() { return data.get('until'); } };
      let app;
      onload = () => (app = mount(Recipe, { target: document.body, props }));
      window.setUntil = (value) => void data.set('until', value);
      window.remove = () => unmount(app);`,
  },
};

it.each(Object.keys(FRAMEWORKS))(
  'counts, follows a deadline and cleans up in the %s recipe',
  async (name) => {
    const { toModule, main } = FRAMEWORKS[name];
    const contents = toModule(sample('docs/vue-and-svelte.md', name));
    const recipe = {
      name: 'recipe',
      setup(build) {
        build.onResolve({ filter: /^recipe$/ }, ({ path }) => ({ path, namespace: 'recipe' }));
        build.onLoad({ filter: /./, namespace: 'recipe' }, () => ({ contents, resolveDir: ROOT }));
      },
    };
    const script = await bundle(
      `import { asyncScheduler } from 'rxjs';
    import Recipe from 'recipe';
    window.readings = 0;
    asyncScheduler.now = () => (readings++, Date.now());
    ${main}`,
      { plugins: [recipe] },
    );
    const beforeLoad = async (page) => (await holdClock(page), page.clock.setSystemTime(1e12));
    const page = await openFiles({ '/': html('/main.js'), '/main.js': script }, { beforeLoad });
    await timers(page).toEqual(['00:03']);
    await page.clock.runFor(1000);
    await timers(page).toEqual(['00:02']);
    await page.evaluate('setUntil(undefined)');
    await timers(page).toEqual(['']);
    await page.evaluate('setUntil(Date.now() + 60_000)');
    await timers(page).toEqual(['01:00']);

    await page.evaluate('remove(), (readings = 0)');
    await page.clock.runFor(5000);
    expect(await page.evaluate('readings')).toBe(0);
  },
);
