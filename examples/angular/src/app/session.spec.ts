import { provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Auth } from './auth';
import { Session } from './session';

const fetch = vi.fn(async () => new Response());

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubGlobal('fetch', fetch.mockClear());
  localStorage.clear();
  TestBed.configureTestingModule({ providers: [provideHttpClient(), provideHttpClientTesting()] });
});
afterEach(() => vi.useRealTimers());

function signIn() {
  TestBed.inject(Auth).remember('Ada', 'secret');
  const session = TestBed.inject(Session);
  expect(session.idle.status()).toBe('active');
  return session;
}

it('warns after 15 idle seconds, and revokes the token after 45', async () => {
  const { idle } = signIn();
  await vi.advanceTimersByTimeAsync(15_000);
  expect([idle.status(), idle.text()]).toEqual(['warning', '00:30']);
  await vi.advanceTimersByTimeAsync(30_000);
  const request = expect.objectContaining({ headers: { Authorization: 'Bearer secret' } });
  expect([idle.status(), fetch.mock.calls]).toEqual(['off', [['/api/revoke', request]]]);
});

it('keeps the server alive for a user who types', async () => {
  const { idle } = signIn();
  await vi.advanceTimersByTimeAsync(10_000);
  document.dispatchEvent(new Event('keydown'));
  await vi.advanceTimersByTimeAsync(10_000);
  expect(idle.status()).toBe('active');
  TestBed.inject(HttpTestingController).expectOne('/api/keep-alive');
});

it('begins afresh at the next sign-in', async () => {
  signIn().idle.expire();
  await vi.advanceTimersByTimeAsync(1000);
  expect([signIn().idle.text(), fetch.mock.calls.length]).toEqual(['00:45', 1]);
});

it('signs out when the server refuses a keep-alive, but not when it is down', async () => {
  const { idle } = signIn();
  const statuses = [];
  for (const status of [503, 401]) {
    await vi.advanceTimersByTimeAsync(11_000);
    idle.stay();
    await vi.advanceTimersByTimeAsync(1000);
    const request = TestBed.inject(HttpTestingController).expectOne('/api/keep-alive');
    request.flush(null, { status, statusText: 'Refused' });
    statuses.push(idle.status());
  }
  expect(statuses).toEqual(['active', 'off']);
});
