import { HttpResponse, type HttpInterceptorFn } from '@angular/common/http';
import { signal } from '@angular/core';
import { of } from 'rxjs';

export const requests = signal<readonly string[]>([]);

/** Answers every request, so that the example needs no back end. */
export const fakeServer: HttpInterceptorFn = ({ method, url }) => {
  requests.update((earlier) => [...earlier, `${method} ${url}`].slice(-5));
  return of(new HttpResponse({ status: 204 }));
};
