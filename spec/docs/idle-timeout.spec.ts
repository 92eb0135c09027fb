// @vitest-environment jsdom

import '@angular/compiler';
import { TestBed } from '@angular/core/testing';
import { provideEffects } from '@ngrx/effects';
import { ActionsSubject, provideStore, Store } from '@ngrx/store';
import { fireEvent } from '@testing-library/react';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { EPOCH } from '../support/hand-scheduler.js';
import { HOUR, MINUTE, usePage } from './manual.js';

const pass = (ms) => vi.advanceTimersByTimeAsync(ms);

describe('the guide', () => {
  const { said, say, load } = usePage('docs/idle-timeout.md');

  it('is kept alive by a video, and then revokes with the token', async () => {
    const video = document.createElement('video');
    onTestFinished(load('Idle timeout').watch({ id: 'a', token: 't' }, video).stopWatching);
    for (let minutes = 0; minutes < 20; minutes++) {
      await pass(MINUTE);
      fireEvent.timeUpdate(video);
    }
    await pass(HOUR);
    expect(said.slice(-3)).toEqual([
      `${20 * MINUTE}:/api/keep-alive Bearer t`,
      `${35 * MINUTE}:Signed out`,
      `${35 * MINUTE}:/api/revoke Bearer t`,
    ]);
  });

  it("takes activity from the editor's origin alone", () => {
    const messages = [];
    const { activity$ } = load('A frame of another origin');
    const subscription = activity$.subscribe(({ origin }) => messages.push(origin));
    for (const origin of ['https://other.example', 'https://editor.example']) {
      dispatchEvent(new MessageEvent('message', { origin, data: 'activity' }));
    }
    subscription.unsubscribe();
    expect(messages).toEqual(['https://editor.example']);
  });

  it('shows a user as away after five minutes, and then as back', async () => {
    const subscription = load('Presence').presence$.subscribe(say);
    for (const wait of [MINUTE, 9 * MINUTE]) {
      await pass(wait);
      fireEvent.keyDown(document);
    }
    subscription.unsubscribe();
    expect(said).toEqual(['0:present', `${6 * MINUTE}:away`, `${10 * MINUTE}:present`]);
  });

  it('signs out an active user eight hours after the sign-in', async () => {
    const login = { id: 'a', signedInAt: EPOCH - 7 * HOUR };
    onTestFinished(load('An absolute limit').watch(login, () => say('out')));
    for (let presses = 0; presses < 10; presses++) {
      await pass(10 * MINUTE);
      fireEvent.keyDown(document);
    }
    expect(said).toEqual([`${HOUR}:out`]);
  });
});

describe('the NgRx effect', () => {
  const { said, say, load } = usePage('docs/idle-timeout-angular.md');

  it('drops the first login for a second, and revokes that one at a sign-out', async () => {
    const { watchSession, signedIn, signOutClicked, expired } = load('With NgRx');
    TestBed.configureTestingModule({
      providers: [provideStore(), provideEffects({ watchSession })],
    });
    TestBed.inject(ActionsSubject).subscribe(({ type }) => type === expired.type && say('expired'));
    const store = TestBed.inject(Store);
    store.dispatch(signedIn({ id: 'a', token: 'first' }));
    store.dispatch(signedIn({ id: 'b', token: 'second' }));
    await pass(MINUTE);
    fireEvent.keyDown(document);
    await pass(MINUTE);
    store.dispatch(signOutClicked());
    await pass(HOUR);
    expect(said).toEqual([
      `${MINUTE}:/api/keep-alive Bearer second`,
      `${2 * MINUTE}:/api/revoke Bearer second`,
      `${2 * MINUTE}:expired`,
    ]);
  });
});
