import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import jsdoc from 'eslint-plugin-jsdoc';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const nativeTime = ['setTimeout', 'setInterval', 'requestAnimationFrame', 'performance'];
const useScheduler = 'Take time from the scheduler, so that virtual time drives the timer.';
const forbidImports = (group, message) => ({
  'no-restricted-imports': ['error', { patterns: [{ group, message }] }],
});

export default defineConfig(
  globalIgnores(['**/dist', '**/.angular', '.stryker-tmp']),
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['src/**'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreVoidReturningFunctions: true, ignoreArrowShorthand: true },
      ],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      '@typescript-eslint/no-invalid-void-type': 'off',
      // A type parameter used once is how an applet literal gets to have properties of its own.
      '@typescript-eslint/no-unnecessary-type-parameters': 'off',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  {
    files: ['src/**'],
    plugins: { jsdoc },
    rules: {
      'jsdoc/require-jsdoc': [
        'error',
        {
          publicOnly: true,
          require: { FunctionDeclaration: true, ClassDeclaration: true },
          contexts: [
            'TSInterfaceDeclaration',
            'TSTypeAliasDeclaration',
            'ExportNamedDeclaration > VariableDeclaration',
          ],
        },
      ],
    },
  },
  {
    files: ['src/**'],
    ignores: ['src/schedulers/**'],
    rules: {
      'no-restricted-globals': [
        'error',
        ...nativeTime.map((name) => ({ name, message: useScheduler })),
      ],
      'no-restricted-properties': [
        'error',
        { object: 'Date', property: 'now', message: useScheduler },
      ],
    },
  },
  {
    files: ['src/**'],
    ignores: ['src/angular/**', 'src/react/**', 'src/p5/**'],
    rules: forbidImports(
      ['@angular/*', 'react', 'p5', '**/angular/*', '**/react/*', '**/p5/*'],
      'Keep the core free.',
    ),
  },
  {
    files: ['src/machine/**'],
    rules: forbidImports(['rxjs', 'rxjs/*', '../*'], 'The state machine is pure.'),
  },
);
