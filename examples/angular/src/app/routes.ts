import { Component, inject } from '@angular/core';
import { Router, type CanActivateFn, type Routes } from '@angular/router';
import { Auth } from './auth';
import { Session } from './session';

@Component({
  selector: 'app-sign-in',
  template: '<button class="primary" (click)="auth.signIn()">Sign in</button>',
})
class SignIn {
  protected readonly auth = inject(Auth);
}

@Component({
  selector: 'app-account',
  template: '<button (click)="idle.expire()">Sign out</button>',
})
class Account {
  protected readonly idle = inject(Session).idle;
}

const signedIn: CanActivateFn = () =>
  inject(Session).isSignedIn() || inject(Router).parseUrl('/sign-in');

export const routes: Routes = [
  { path: 'sign-in', component: SignIn },
  { path: 'account', component: Account, canActivate: [signedIn] },
  { path: '**', redirectTo: 'account' },
];
