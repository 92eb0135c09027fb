// What is pinned of each release: its commit, and the scenarios that were recorded from it. A
// scenario uses only what its release has, so the same code records that release and checks this one.

import { join } from 'node:path';

const scenario = (file, name, seeds, more) => ({ file, name, seeds, ...more });

export const RELEASES = {
  '0.1.0': {
    commit: 'b8799e9',
    scenarios: [scenario('commands', 'commands', 450, { endsEarly: true })],
  },
  '0.2.0': {
    commit: '467d7e8',
    scenarios: [
      scenario('deadlines', 'deadlines', 300),
      scenario('tabs', 'tabs', 100),
      scenario('hooks', 'useCountdown', 100),
      scenario('hooks', 'injectCountdown', 100),
      scenario('polling', 'polledText', 24),
    ],
  },
  '0.3.0': {
    commit: 'c684a9d',
    scenarios: [
      scenario('options', 'reactHooks', 48, { endsEarly: true }),
      scenario('options', 'angularHooks', 48, { endsEarly: true }),
      scenario('options', 'reactTag', 16, { endsEarly: true }),
      scenario('options', 'angularTag', 16, { endsEarly: true }),
      scenario('idle-timeout', 'idleTabs', 80),
      scenario('idle-timeout', 'reactIdleTimeout', 20),
      scenario('idle-timeout', 'angularIdleTimeout', 20),
      scenario('server-clock', 'serverClock', 150),
    ],
  },
  '0.4.0': {
    commit: '8fc1580',
    scenarios: [
      scenario('reports', 'syncedTimer', 60),
      scenario('reports', 'syncedTabs', 30),
      scenario('reports', 'reactReports', 16),
      scenario('reports', 'angularReports', 16),
      scenario('reports', 'followedReports', 12),
      scenario('follow-countdown', 'followedData', 64),
      scenario('holds', 'heldTabs', 30),
      scenario('holds', 'reactHold', 10),
      scenario('holds', 'angularHold', 10),
      scenario('tags', 'reactTagOptions', 32),
      scenario('tags', 'angularTagOptions', 32),
      scenario('users-test', 'oneAct', 16),
    ],
  },
};

/** Where the traces of a scenario are kept, below a `spec/released` folder. */
export const traceFile = (folder, version, { name }) =>
  join(folder, 'traces', version, `${name}.json.br`);

/** Plays a scenario against `src`, once for each seed. */
export async function play({ file, name, seeds }) {
  const module = await import(`./scenarios/${file}.js`);
  const traces = [];
  for (let seed = 0; seed < seeds; seed++) traces.push(await module[name](seed));
  return { traces, upToKnownFault: module.upToKnownFault };
}
