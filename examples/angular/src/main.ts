import { provideHttpClient, withInterceptors } from '@angular/common/http';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter } from '@angular/router';
import { App } from './app/app';
import { fakeServer } from './app/fake-server';
import { routes } from './app/routes';

const providers = [provideRouter(routes), provideHttpClient(withInterceptors([fakeServer]))];
bootstrapApplication(App, { providers }).catch(console.error);
