// @vitest-environment jsdom

import '@angular/compiler';
import { provideZonelessChangeDetection } from '@angular/core';
import { itWorksInAnApplication } from './shared-specs.js';

itWorksInAnApplication(provideZonelessChangeDetection());
