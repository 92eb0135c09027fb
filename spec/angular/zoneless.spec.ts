// @vitest-environment jsdom

import '@angular/compiler';
import { itWorksInAnApplication } from './shared-specs.js';
import { provideZoneless } from './test-bed.js';

itWorksInAnApplication(provideZoneless());
