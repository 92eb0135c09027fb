import type { Routes } from '@angular/router';
import { Account } from './account';
import { isSignedIn } from './session';
import { SignIn } from './sign-in';

export const routes: Routes = [
  { path: 'sign-in', component: SignIn },
  { path: 'account', component: Account, canActivate: [isSignedIn] },
  { path: '**', redirectTo: 'account' },
];
