import { provideHttpClient, withInterceptors } from '@angular/common/http';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter } from '@angular/router';
import { App } from './app/app';
import { addToken } from './app/auth';
import { routes } from './app/routes';

const providers = [provideRouter(routes), provideHttpClient(withInterceptors([addToken]))];
bootstrapApplication(App, { providers }).catch(console.error);
