import { DestroyRef, ElementRef, ErrorHandler, inject, NgZone } from '@angular/core';
import { wallTime } from '../engine/clock.js';
import { IllegalArgumentException } from '../errors.js';
import { checkTagOptions, readTagInput, type TagOptions } from '../tag/options.js';
import { TagController } from '../tag/tag-controller.js';
import { writeText } from '../tag/write-text.js';
import { injectHookScheduler } from './inject-scheduler.js';
import { injectIsServer } from './injection.js';

/** These have no role that a timer's would take away. */
const PLAIN_ELEMENTS = ['span', 'div', 'time'];

const REMEDY = 'Put the directive on an empty <span>.';

/** Keeps a timer's text in the host element, outside the zone. Returns a function that sets options. */
export function injectHostText(onFinish: () => void): (options: TagOptions) => void {
  const zone = inject(NgZone);
  const errorHandler = inject(ErrorHandler);
  const isServer = injectIsServer();
  const scheduler = injectHookScheduler({}, 'outside');
  const callbacks = {
    onFinish: isServer ? undefined : () => zone.run(onFinish),
    onError: (error: unknown) => errorHandler.handleError(error),
  };
  const write = createWriter(
    inject<ElementRef<Node>>(ElementRef).nativeElement,
    isServer,
    callbacks.onError,
  );
  const controller = new TagController(scheduler, write);
  inject(DestroyRef).onDestroy(() => controller.setMounted(false));
  controller.setMounted(true);

  return (given) => {
    let options: TagOptions = { ...given, ...callbacks };
    try {
      checkTagOptions(options);
    } catch (error) {
      callbacks.onError(error);
      options = callbacks;
    }
    controller.update(readTagInput(options, wallTime(scheduler)));
  };
}

function createWriter(
  node: Node,
  isServer: boolean,
  onError: (error: Error) => void,
): (text: string) => void {
  let hasRefused = false;
  const refuseHost = (problem: string) => {
    if (!hasRefused)
      onError(
        new IllegalArgumentException(`Invalid host for CountdownText: ${problem}. ${REMEDY}`),
      );
    hasRefused = true;
  };
  if (node.nodeType !== node.ELEMENT_NODE)
    return () => refuseHost('it has no element, as with <ng-container>');

  const host = node as Element;
  if (PLAIN_ELEMENTS.includes(host.localName) && !host.hasAttribute('role'))
    host.setAttribute('role', 'timer');
  return (text) => {
    const element = host.firstElementChild;
    if (element) refuseHost(`its text replaces the <${element.localName}> inside it`);
    // Hydration would fail if the server had removed an element that the template has.
    if (!element || !isServer) writeText(host, text);
  };
}
