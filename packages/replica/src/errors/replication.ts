import { Diagnostic } from '@orrery/diagnostics';

/** Text may come from the other side, so it is cut short and all but printable ASCII is escaped. */
function quote(text: string): string {
  const escaped = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text.length > 200 ? `${text.slice(0, 200)}...` : text).replace(/[^ -~]/g, escaped);
}

/** The two kinds of message. */
export type MessageName = 'packet' | 'acknowledgement';

/** A packet or an acknowledgement is cut short, fails its checksum, or describes no possible world. */
export function damaged(message: MessageName, problem: string): Diagnostic {
  return new Diagnostic(`The ${message} is damaged: ${problem}.`, {
    code: 'ORRERY_REPLICA_DAMAGED',
    help: 'Nothing was changed, so drop it and go on. If it recurs, check that the transport carries each message whole and as binary.',
  });
}

/** The bytes are of another format, or belong to another connection. */
export function foreign(message: MessageName, problem: string): Diagnostic {
  return new Diagnostic(`The ${message} is foreign: ${problem}.`, {
    code: 'ORRERY_REPLICA_FOREIGN',
    help: "Nothing was changed, so drop it and go on. Give each replica the packets of one feed, and that feed the replica's answers. A new Replica needs a new feed, and a move to a server that started earlier needs a new Replica.",
  });
}

/** A packet or an acknowledgement is past a limit of its receiver. */
export function tooLarge(message: MessageName, problem: string): Diagnostic {
  return new Diagnostic(`The ${message} is too large: ${problem}.`, {
    code: 'ORRERY_REPLICA_TOO_LARGE',
    help: "Nothing was changed. If the server's world is that large, raise maxBytes or maxEntities in the Replica's options, or show this client less with `visible`.",
  });
}

/** The other side writes another version of the replication format. */
export function otherVersion(message: MessageName, found: number, known: number): Diagnostic {
  return new Diagnostic(
    `The ${message} is in version ${found} of the format, and this side reads ${known}.`,
    {
      code: 'ORRERY_REPLICA_VERSION',
      help: 'Run the same release of @orrery/replica on the server and the client. A browser may need to reload the page.',
    },
  );
}

/** The server and the client list different components, or define one differently. */
export function definitionsDiffer(onServer: string | undefined, onClient: string | undefined): Diagnostic {
  const [server, client] = [onServer, onClient].map((text) => (text === undefined ? 'nothing' : quote(text)));
  return new Diagnostic(`The components differ: the server has ${server} where the client has ${client}.`, {
    code: 'ORRERY_REPLICA_DEFINITIONS_DIFFER',
    help: 'Define the list of components in one module, and give it to both the Publisher and the Replica. A browser may need to reload the page.',
  });
}

/** A listed component has a `ref` field, whose objects have no form in bytes. */
export function notReplicable(field: string): Diagnostic {
  return new Diagnostic(`The field ${quote(field)} holds objects, which cannot be replicated.`, {
    code: 'ORRERY_REPLICA_REF_FIELD',
    help: "Move the field to a component that is not listed. Replicate a string or a number that names the object, and make the client's own in an onAdd observer.",
  });
}

/** A hot reload has removed a replicated field, or changed its type. */
export function redefined(field: string): Diagnostic {
  return new Diagnostic(`The field ${quote(field)} is no longer as it was when replication began.`, {
    code: 'ORRERY_REPLICA_REDEFINED',
    help: 'Nothing was changed. Make a new Publisher and a new Replica from the new definitions, or restart the server and reload the page.',
  });
}

/** Two listed components have one name. */
export function sameName(name: string): Diagnostic {
  return new Diagnostic(`The list has two components named ${quote(name)}.`, {
    code: 'ORRERY_REPLICA_SAME_NAME',
    help: 'The two sides match components by name. List each once, and rename one of two that share a name where it is defined.',
  });
}

/** A closed feed was asked for a packet. */
export function feedClosed(): Diagnostic {
  return new Diagnostic('This feed is closed.', {
    code: 'ORRERY_REPLICA_FEED_CLOSED',
    help: 'Forget a feed when you close it, and call publisher.connect() when its client returns.',
  });
}

/** A replica was used after a newer one had taken over its world. */
export function superseded(): Diagnostic {
  return new Diagnostic('A newer Replica has taken over this world.', {
    code: 'ORRERY_REPLICA_SUPERSEDED',
    help: 'A world follows one server. Give packets to the newest Replica, or give each Replica a world of its own.',
  });
}

/** A publisher or a replica was called from one of its own callbacks. */
export function reentered(call: string, callback: string): Diagnostic {
  return new Diagnostic(`${call} was called from ${callback}.`, {
    code: 'ORRERY_REPLICA_REENTERED',
    help: 'Make the call after the outer one has returned.',
  });
}

/** A closed publisher was asked to capture or to connect. */
export function publisherClosed(): Diagnostic {
  return new Diagnostic('This publisher is closed.', {
    code: 'ORRERY_REPLICA_PUBLISHER_CLOSED',
    help: 'Stop the system that captures before you close the publisher, or make a new Publisher.',
  });
}
