'use client';

export { useComponent } from './hooks/component.js';
export { useQuery, useRelated, useTargets, useWorld } from './hooks/entities.js';
export { useEvent } from './hooks/events.js';
export { useAppState, useOptionalResource, useResource } from './hooks/resources.js';
export { AppProvider, type AppProviderProps, useApp, useRefresh } from './provider.js';
