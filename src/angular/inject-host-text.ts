import { DestroyRef, ElementRef, ErrorHandler, inject, NgZone } from '@angular/core';
import { CountdownController } from '../adapters/countdown-controller.js';
import { checkAdapterOptions, readInput, type GivenOptions } from '../adapters/options.js';
import { textOf } from '../adapters/result.js';
import { wallTime } from '../engine/clock.js';
import { injectSchedulerFor } from './inject-scheduler.js';
import { injectIsServer } from './injection.js';

/** Keeps a timer's text in the host element, outside the zone. Returns a function that sets options. */
export function injectHostText(onFinish: () => void): (options: GivenOptions) => void {
  const host = inject<ElementRef<Node>>(ElementRef).nativeElement;
  const zone = inject(NgZone);
  const errorHandler = inject(ErrorHandler);
  const scheduler = injectSchedulerFor({}, 'outside');
  const callbacks = {
    onFinish: injectIsServer() ? undefined : () => zone.run(onFinish),
    onError: (error: unknown) => errorHandler.handleError(error),
  };
  let pattern: string | undefined;

  const write = () => writeText(host, textOf(controller.display, pattern));
  const controller = new CountdownController(scheduler, write);
  inject(DestroyRef).onDestroy(() => controller.setActive(false));
  controller.setActive(true);

  return (given) => {
    let options = { ...given, ...callbacks };
    try {
      checkAdapterOptions(options);
    } catch (error) {
      callbacks.onError(error);
      options = { until: null, ...callbacks };
    }
    ({ pattern } = options);
    controller.update(readInput(options, wallTime(scheduler)));
    write();
  };
}

/** Changing a text node costs the browser less than replacing it. */
function writeText(host: Node, text: string): void {
  const node = host.firstChild;
  if (node?.nodeType !== host.TEXT_NODE || node.nextSibling) host.textContent = text;
  else if (node.nodeValue !== text) node.nodeValue = text;
}
