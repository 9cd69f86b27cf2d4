import type { Writable } from 'node:stream';
import {
  AbstractMessageWriter,
  type Message,
  type MessageWriter,
  type ResponseMessage,
} from 'vscode-languageserver/node';
import { isObject } from '../text/json';

/** The library's writer sends a header and its body apart, which wakes the client twice and takes as long as a check. */
export class WholeMessageWriter extends AbstractMessageWriter implements MessageWriter {
  constructor(private readonly stream: Writable) {
    super();
    stream.on('error', (error) => this.fireError(error));
    stream.on('close', () => this.fireClose());
  }

  write(message: Message): Promise<void> {
    const body = jsonOf(message);
    return new Promise((resolve, reject) =>
      this.stream.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`, (error) =>
        error ? reject(error) : resolve(),
      ),
    );
  }

  end(): void {
    this.stream.end();
  }
}

const frozenAsJson = new WeakMap<object, string>();

/** Most completion items are the same frozen objects in every reply, and are turned into text once. */
function jsonOf(message: Message): string {
  const { id, result } = message as ResponseMessage;
  if (!Array.isArray(result)) return JSON.stringify(message);
  const items = result.map((item: unknown) => {
    if (!isObject(item) || !Object.isFrozen(item)) return JSON.stringify(item ?? null);
    if (!frozenAsJson.has(item)) frozenAsJson.set(item, asAscii(JSON.stringify(item)));
    return frozenAsJson.get(item);
  });
  return `{"jsonrpc":"2.0","id":${JSON.stringify(id)},"result":[${items.join()}]}`;
}

/** One other character would take the whole reply off the quick path of UTF-8, at both ends. */
function asAscii(json: string): string {
  return json.replace(/[\x80-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
