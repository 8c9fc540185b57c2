import * as diagnostics from '@orrery/diagnostics';
import * as checks from '@orrery/diagnostics/checks';
import * as rendering from '@orrery/diagnostics/render';
import { questions, usersOwn, whileFailing } from '../accepted.js';
import { noop } from '../fixtures.js';
import { alike, on, options } from '../subject.js';

export const modules = { diagnostics, checks, rendering };

/** A keeper that stayed would get every definition of the other tests. */
const addIdentityKeeper = (keeper) => checks.addIdentityKeeper(keeper)();

export const subjects = [
  on('diagnostics', () => diagnostics, {
    Diagnostic: () => ['Failed.', { code: 'MY_CODE', help: 'Try again.' }],
    isDiagnostic: () => [new Error()],
  }),
  on('checks', () => ({ ...checks, addIdentityKeeper }), {
    addIdentityKeeper: () => [noop],
    createChecks: () => [options({ code: 'MY_CODE', unknownOptionCode: 'MY_OPTION' })],
    Diagnostic: () => ['Failed.', { code: 'MY_CODE', help: 'Try again.' }],
    ...alike('describeValue isDiagnostic isPromiseLike', 1),
    onAbort: () => [new AbortController().signal, noop],
    keepIdentity: () => ['kind', { name: 'name' }],
    onRejection: () => [1, noop],
  }),
  on('rendering', () => rendering, {
    render: () => [new Error(), { format: 'plain', color: false, stack: false }],
    escapeControls: () => ['text'],
  }),
];

export const accepted = [
  ...questions('checks.describeValue,isDiagnostic,isPromiseLike,onRejection 0', 'diagnostics.isDiagnostic 0'),
  ...usersOwn('checks.keepIdentity 0,1,1.name'),
  ...whileFailing(
    'checks.Diagnostic 0,1,1.code,1.help',
    'diagnostics.Diagnostic 0,1,1.code,1.help',
    'rendering.render 0,1,1.format,1.color,1.stack',
    'rendering.escapeControls 0',
  ),
];
