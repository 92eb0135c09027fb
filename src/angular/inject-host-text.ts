import { DestroyRef, ElementRef, ErrorHandler, inject, NgZone } from '@angular/core';
import { CountdownController } from '../adapters/countdown-controller.js';
import { ANGULAR } from '../adapters/dialects.js';
import {
  checkAdapterOptions,
  readInput,
  type GivenOptions,
  type Input,
} from '../adapters/options.js';
import { textOf } from '../adapters/result.js';
import { wallTime } from '../engine/clock.js';
import { injectSchedulerFor } from './inject-scheduler.js';
import { injectIsServer } from './live.js';

/** The options come during change detection, when a finish handler could no longer change the view. */
const dialect = { ...ANGULAR, finishesEmptyRunAtOnce: false };

/** Keeps a timer's text in the host element, outside the zone. It gives the way to set the options. */
export function injectHostText(onFinish: () => void): (options: GivenOptions) => void {
  const host = inject<ElementRef<Node>>(ElementRef).nativeElement;
  const zone = inject(NgZone);
  const errorHandler = inject(ErrorHandler);
  const scheduler = injectSchedulerFor({}, 'outside');
  const callbacks = {
    onFinish: () => zone.run(onFinish),
    onError: (error: unknown) => errorHandler.handleError(error),
  };
  let input: Input | undefined;

  const write = () => writeText(host, textOf(controller.shown, input?.options.pattern));
  const controller = new CountdownController({
    scheduler,
    dialect,
    getInput: () => input,
    onChange: write,
    isServer: injectIsServer(),
  });
  inject(DestroyRef).onDestroy(() => controller.setMounted(false));
  controller.setMounted(true);

  return (given) => {
    let options = { ...given, ...callbacks };
    try {
      checkAdapterOptions(options);
    } catch (error) {
      callbacks.onError(error);
      options = { until: null, ...callbacks };
    }
    input = readInput(options, dialect, wallTime(scheduler));
    controller.update();
    write();
  };
}

/** Changing a text node costs the browser less than replacing it. */
function writeText(host: Node, text: string): void {
  const node = host.firstChild;
  if (node?.nodeType !== host.TEXT_NODE || node.nextSibling) host.textContent = text;
  else if (node.nodeValue !== text) node.nodeValue = text;
}
