import type { Requests } from '../../../server/src/service/protocol';
import type { Actions, Events } from './page-host';

// The messages that carry a PageHost between a webview and the extension.

export type Call = { id: number } & (
  { request: keyof Requests; params: object } | { action: keyof Actions; given: unknown[] }
);

export type ToWebview = { id: number; result?: unknown; error?: string } | { event: keyof Events; body: unknown };
