import type { LogAttributes } from '@opentelemetry/api-logs';
import { exceptionAttributes } from '../trace/failure.js';

/** Turns a logger's fields into attributes. Objects become JSON, so that later changes do not show. */
export function toAttributes(fields: object): LogAttributes {
  if (fields instanceof Error) return exceptionAttributes(fields);
  const attributes: LogAttributes = {};
  for (const name of Object.keys(fields)) {
    try {
      const value: unknown = Reflect.get(fields, name);
      if (value instanceof Error) Object.assign(attributes, exceptionAttributes(value));
      else if (value !== undefined) attributes[name] = toValue(value);
    } catch {
      attributes[name] = '[unserializable]';
    }
  }
  return attributes;
}

function toValue(value: unknown): string | number | boolean {
  if (typeof value === 'number' || typeof value === 'boolean') return value;
  if (value instanceof Date) return value.toISOString();
  return typeof value === 'object' ? JSON.stringify(value, toJson) : String(value);
}

function toJson(_key: string, value: unknown): unknown {
  if (value instanceof Map || value instanceof Set) return [...value];
  return typeof value === 'bigint' || value instanceof Error ? String(value) : value;
}
