// Each script defines `begin(session, duration)`, which warns a second before the end and sets
// `expiredAt` at the end. The peers are set up for several tabs as their docs say.

const inReact = (imports, hook) => `
  import { createElement } from 'react';
  import { createRoot } from 'react-dom/client';
  ${imports}
  const onExpire = () => (window.expiredAt ??= Date.now());
  const Watch = ({ session, duration }) => void ${hook};
  window.begin = (session, duration) =>
    createRoot(document.createElement('div')).render(createElement(Watch, { session, duration }));`;

const inAngular = (imports, providers, watch) => `
  import 'zone.js';
  import '@angular/compiler';
  import { enableProdMode, inject, NgZone, provideZoneChangeDetection, runInInjectionContext } from '@angular/core';
  import { createApplication } from '@angular/platform-browser';
  ${imports}
  enableProdMode();
  const onExpire = () => (window.expiredAt ??= Date.now());
  window.begin = async (session, duration) => {
    const { injector } = await createApplication({ providers: [provideZoneChangeDetection(), ${providers}] });
    injector.get(NgZone).run(() => runInInjectionContext(injector, () => { ${watch} }));
  };`;

export const SCRIPTS = {
  useIdleTimeout: inReact(
    `import { useIdleTimeout } from 'rxjs-countdown-timer/react';`,
    `useIdleTimeout({ session, duration, warnBefore: 1000, onExpire })`,
  ),
  'react-idle-timer': inReact(
    `import { useIdleTimer } from 'react-idle-timer';`,
    `useIdleTimer({ timeout: duration, promptBeforeIdle: 1000, onIdle: onExpire, stopOnIdle: true,
      crossTab: true, leaderElection: true, syncTimers: 200 })`,
  ),
  injectIdleTimeout: inAngular(
    `import { injectIdleTimeout } from 'rxjs-countdown-timer/angular';`,
    '',
    `injectIdleTimeout({ session, duration, warnBefore: 1000, onExpire }).status();`,
  ),
  '@ng-idle/core': inAngular(
    `import { DEFAULT_INTERRUPTSOURCES, Idle, provideNgIdle } from '@ng-idle/core';`,
    'provideNgIdle()',
    `const idle = inject(Idle);
    idle.setIdle(duration / 1000 - 1);
    idle.setTimeout(1);
    idle.setInterrupts(DEFAULT_INTERRUPTSOURCES);
    idle.onTimeout.subscribe(onExpire);
    idle.watch();`,
  ),
};
