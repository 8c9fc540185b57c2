import { badRequest } from '../errors.js';
import { MAX_OPEN, type Request } from '../protocol.js';

type Check = (value: unknown) => boolean;

const isCount: Check = (value) => Number.isSafeInteger(value) && (value as number) >= 0;
const isText: Check = (value) => typeof value === 'string';
const isPath: Check = (value) => isList(value, MAX_OPEN + 1, isText) && value.length > 0;

const SHAPES: Record<Request['type'], Record<string, Check>> = {
  systems: {},
  tables: {},
  events: {},
  plugins: {},
  resources: { open: (value) => isList(value, MAX_OPEN, isPath) },
  entities: {
    filter: (value) =>
      isRecord(value) && isList(value.components, 1000, isCount) && typeof value.only === 'boolean',
    page: isCount,
    selected: (value) => value === null || isCount(value),
  },
  pause: {},
  resume: {},
  step: {},
  setResource: { path: isPath, text: isText },
  setField: { entity: isCount, component: isCount, field: isCount, text: isText },
};

/** Refuses anything that is not a request. */
export function checkRequest(request: unknown): asserts request is Request {
  if (!isRecord(request) || typeof request.type !== 'string' || !Object.hasOwn(SHAPES, request.type)) {
    throw badRequest('has no known "type"');
  }
  for (const [name, check] of Object.entries(SHAPES[request.type as Request['type']])) {
    if (!check(request[name])) throw badRequest(`has no valid "${name}"`);
  }
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

function isList(value: unknown, limit: number, check: Check): value is unknown[] {
  return Array.isArray(value) && value.length <= limit && value.every(check);
}
