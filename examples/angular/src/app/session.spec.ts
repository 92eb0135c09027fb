import { provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Auth } from './auth';
import { Session } from './session';

beforeEach(() => {
  vi.useFakeTimers();
  localStorage.clear();
  TestBed.configureTestingModule({ providers: [provideHttpClient(), provideHttpClientTesting()] });
});
afterEach(() => vi.useRealTimers());

function signIn() {
  TestBed.inject(Auth).signIn();
  const session = TestBed.inject(Session);
  expect(session.isSignedIn()).toBe(true);
  return session;
}

const sent = () =>
  TestBed.inject(HttpTestingController)
    .match(() => true)
    .map(({ request }) => request.url);

it('warns after 15 idle seconds, and revokes after 45', async () => {
  const { idle, isSignedIn } = signIn();
  await vi.advanceTimersByTimeAsync(15_000);
  expect([idle.status(), idle.text()]).toEqual(['warning', '00:30']);
  await vi.advanceTimersByTimeAsync(30_000);
  expect([isSignedIn(), sent()]).toEqual([false, ['/api/revoke']]);
});

it('keeps the server alive for a user who types', async () => {
  const { idle } = signIn();
  await vi.advanceTimersByTimeAsync(10_000);
  document.dispatchEvent(new Event('keydown'));
  await vi.advanceTimersByTimeAsync(10_000);
  expect([idle.status(), sent()]).toEqual(['active', ['/api/keep-alive']]);
});

it('begins afresh at the next sign-in', async () => {
  signIn().idle.expire();
  await vi.advanceTimersByTimeAsync(1000);
  expect([signIn().idle.status(), sent()]).toEqual(['active', ['/api/revoke']]);
});
