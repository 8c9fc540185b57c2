import { readFileSync } from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import { getStringFromEnv } from '@opentelemetry/core';
import { check } from '../errors.js';
import { otlpVariable, type SignalName } from './environment.js';

/** Node hands every request to its agent through this method, which its types leave out. */
type Agent = http.Agent & { addRequest(request: http.ClientRequest, options: unknown): void };

/** After this many milliseconds without an export, the next one gets a new connection. */
const MAX_IDLE_TIME = 100;

/**
 * The connections of the OTLP exporters. The SDK cannot cancel an export, so one to a dead collector would
 * keep the process alive long after the app's deadline. Owning the agents lets shutdown end it.
 */
export class Connections {
  readonly #agents: http.Agent[] = [];
  #state: 'open' | 'closing' | 'closed' = 'open';

  /** What an exporter takes as `httpAgentOptions`. It replaces the agent that reads the TLS variables. */
  agentFactory(signal: SignalName): (protocol: string) => http.Agent {
    const tls = {
      ca: readPem(otlpVariable(signal, 'CERTIFICATE')),
      cert: readPem(otlpVariable(signal, 'CLIENT_CERTIFICATE')),
      key: readPem(otlpVariable(signal, 'CLIENT_KEY')),
    };
    return (protocol) => {
      const { Agent } = protocol === 'http:' ? http : https;
      const agent = new Agent({ keepAlive: true, ...tls }) as Agent;
      const addRequest = agent.addRequest.bind(agent);
      let lastUse = 0;
      agent.addRequest = (request, options) => {
        // A process that computes without yielding has not seen the collector close its idle connections.
        if (performance.now() - lastUse > MAX_IDLE_TIME) closeIdleConnections(agent);
        lastUse = performance.now();
        const isLast = this.#state !== 'open';
        request.prependListener('error', (error: NodeJS.ErrnoException) => {
          const isFinal = this.#state === 'closed' || (isLast && !request.reusedSocket);
          // The exporter decides on a retry by the error's code.
          if (isFinal) error.code = undefined;
        });
        addRequest(request, options);
        if (this.#state === 'closed') agent.destroy();
      };
      this.#agents.push(agent);
      return agent;
    };
  }

  /** An export that begins from now on, and fails on a new connection, is not tried again: the collector is gone. */
  stopRetrying(): void {
    this.#state = 'closing';
  }

  /** Fails every export that is under way or still to come. */
  close(): void {
    this.#state = 'closed';
    for (const agent of this.#agents) agent.destroy();
  }
}

function closeIdleConnections(agent: http.Agent): void {
  for (const socket of Object.values(agent.freeSockets).flat()) socket?.destroy();
}

function readPem(variable: string): Buffer | undefined {
  const path = getStringFromEnv(variable);
  try {
    return path === undefined ? undefined : readFileSync(path);
  } catch (cause) {
    throw Object.assign(check.badArgument(variable, 'the path of a readable file', path), { cause });
  }
}
