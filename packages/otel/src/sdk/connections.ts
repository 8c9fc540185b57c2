import { readFileSync } from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import { getStringFromEnv } from '@opentelemetry/core';
import { check } from '../errors.js';
import { otlpVariable, type SignalName } from './environment.js';

/** Node hands every request to its agent through this method, which its types leave out. */
type Agent = http.Agent & { addRequest(request: http.ClientRequest, options: unknown): void };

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
      agent.addRequest = (request, options) => {
        // The exporter decides on a retry by the error's code.
        request.prependListener('error', (error: NodeJS.ErrnoException) => {
          if (this.#state !== 'open') error.code = undefined;
        });
        addRequest(request, options);
        if (this.#state === 'closed') agent.destroy();
      };
      this.#agents.push(agent);
      return agent;
    };
  }

  /** From now on, a broken connection fails its export instead of being tried again. */
  stopRetrying(): void {
    this.#state = 'closing';
  }

  /** Fails every export that is under way or still to come. */
  close(): void {
    this.#state = 'closed';
    for (const agent of this.#agents) agent.destroy();
  }
}

function readPem(variable: string): Buffer | undefined {
  const path = getStringFromEnv(variable);
  try {
    return path === undefined ? undefined : readFileSync(path);
  } catch (cause) {
    throw Object.assign(check.badArgument(variable, 'the path of a readable file', path), { cause });
  }
}
