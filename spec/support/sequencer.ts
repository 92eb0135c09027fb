import { readFileSync } from 'node:fs';
import { BaseSequencer } from 'vitest/node';

/**
 * Runs a project's jsdom specs first, and then the others. Vitest starts a new process whenever the
 * next spec has another environment, and each new process loads jsdom, React and Angular again.
 */
export class ByEnvironment extends BaseSequencer {
  async sort(specs) {
    const groupOf = ({ project, moduleId }) => {
      const isJsdom = /@vitest-environment\sjsdom/.test(readFileSync(moduleId, 'utf8'));
      return `${project.name} ${isJsdom ? 'jsdom' : 'node'}`;
    };
    const groups = new Map(specs.map((spec) => [spec, groupOf(spec)]));
    const sorted = await super.sort(specs);
    return sorted.sort((a, b) => groups.get(a).localeCompare(groups.get(b)));
  }
}
