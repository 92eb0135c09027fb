import '@angular/compiler';
import * as common from '@angular/common';
import * as http from '@angular/common/http';
import * as core from '@angular/core';
import * as interop from '@angular/core/rxjs-interop';
import * as testing from '@angular/core/testing';
import * as effects from '@ngrx/effects';
import * as store from '@ngrx/store';
import * as query from '@tanstack/react-query';
import * as testingLibrary from '@testing-library/react';
import * as fs from 'node:fs';
import * as nodeHttp from 'node:http';
import * as React from 'react';
import * as jsx from 'react/jsx-runtime';
import * as rxjs from 'rxjs';
import * as marbles from 'rxjs-marbles';
import * as rxjsTesting from 'rxjs/testing';
import ts from 'typescript';
import * as vitest from 'vitest';
import * as angular from '../../src/angular/index.js';
import * as library from '../../src/index.js';
import * as react from '../../src/react/index.js';
import { sample } from '../support/samples.js';

const MODULES = {
  '@angular/common': common,
  '@angular/common/http': http,
  '@angular/core': core,
  '@angular/core/rxjs-interop': interop,
  '@angular/core/testing': testing,
  '@ngrx/effects': effects,
  '@ngrx/store': store,
  '@tanstack/react-query': query,
  '@testing-library/react': testingLibrary,
  'node:fs': fs,
  'node:http': nodeHttp,
  react: React,
  'react/jsx-runtime': jsx,
  rxjs,
  'rxjs/testing': rxjsTesting,
  'rxjs-marbles': marbles,
  'rxjs-countdown-timer': library,
  'rxjs-countdown-timer/angular': angular,
  'rxjs-countdown-timer/react': react,
  vitest,
};

/** Runs a sample of the manual as it stands, with these in place of globals, and gives its exports. */
export function runSample(page, heading, globals = {}) {
  const options = { module: 'commonjs', target: 'es2022', experimentalDecorators: true };
  const source = sample(page, heading);
  const isReact = source.includes('/react');
  const code = ts.transpile(source, isReact ? { ...options, jsx: 'react-jsx' } : options);
  // A neighbouring file is the sample under the heading of that name.
  const neighbour = (name) => runSample(page, name.slice(2).replace(/(\.ts)?$/, '.ts'), globals);
  const require = (name) => (name.startsWith('./') ? neighbour(name) : MODULES[name]);
  const scope = { exports: {}, require, ...globals };
  new Function(...Object.keys(scope), code)(...Object.values(scope));
  return scope.exports;
}
