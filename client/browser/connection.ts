import type { Transport } from '@codemirror/lsp-client';
import { METHOD_PREFIX } from '../../server/src/service/protocol';

interface Message {
  id?: number | string;
  method?: string;
  params?: unknown;
  result?: unknown;
  error?: { message: string };
}

/** One port to the language server, for CodeMirror's client and for our own requests. Ours may carry bytes, and take long. */
export class Connection implements Transport {
  private readonly pending = new Map<string, (answer: Message) => void>();
  private readonly handlers = new Set<(message: string) => void>();
  private lastId = 0;

  constructor(
    private readonly port: Promise<MessagePort>,
    onNotification: (method: string, params: unknown) => void,
  ) {
    const receive = ({ data: message }: MessageEvent<Message>): void => {
      if (message.method?.startsWith(METHOD_PREFIX) || message.method === 'window/showMessage')
        onNotification(message.method, message.params);
      else if (typeof message.id === 'string') this.pending.get(message.id)?.(message);
      else for (const handler of this.handlers) handler(JSON.stringify(message));
    };
    void port.then((opened) => (opened.onmessage = receive));
  }

  async request<Result>(method: string, params: object): Promise<Result> {
    const id = `page ${++this.lastId}`;
    this.post({ jsonrpc: '2.0', id, method, params });
    const { result, error } = await new Promise<Message>((resolve) => this.pending.set(id, resolve));
    this.pending.delete(id);
    if (error) throw new Error(error.message);
    return result as Result;
  }

  send(message: string): void {
    this.post(JSON.parse(message));
  }

  subscribe(handler: (message: string) => void): void {
    this.handlers.add(handler);
  }

  unsubscribe(handler: (message: string) => void): void {
    this.handlers.delete(handler);
  }

  private post(message: unknown): void {
    void this.port.then((port) => port.postMessage(message));
  }
}
