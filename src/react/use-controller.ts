import { useEffect, useReducer, useState, useSyncExternalStore } from 'react';
import type { Binding, CountdownController } from '../adapters/countdown-controller.js';
import type { GivenOptions } from '../adapters/options.js';
import type { Result } from '../adapters/result.js';
import { Store } from './store.js';

/** Binds a controller to a component's life cycle. */
export function useController<
  Options extends GivenOptions,
  Controller extends CountdownController<Options>,
>(options: Options, create: (binding: Binding<Options>) => Controller): [Result, Controller] {
  const [, renderAgain] = useReducer((count: number) => count + 1, 0);
  const [store] = useState(() => new Store(options, create));
  const result = useSyncExternalStore(
    store.subscribe,
    () => store.getResult(options.pattern),
    () => store.onServer,
  );
  const render = store.read(options, result);
  useEffect(() => render && store.commit(render, renderAgain));
  return [result, store.controller];
}
