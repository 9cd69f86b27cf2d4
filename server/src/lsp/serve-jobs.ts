import type { Host } from '../service/host';
import { Service } from '../service/service';
import { messageOf } from '../text/input-error';
import { pacerFor } from '../text/stages';
import type { Job, ToWorker, WorkerMessage } from './background';

/** The worker's side of `Background`. It gives the function that takes the thread's messages. */
export function serveJobs(
  host: Host,
  send: (message: WorkerMessage) => void,
  pause: () => Promise<void>,
): (message: ToWorker) => void {
  const service = new Service();
  const wanted = new Set<number>();
  let queue = Promise.resolve();

  const answer = async ({ id, name, params, settings, text }: Job): Promise<void> => {
    const pace = pacerFor({
      pause,
      isCancelled: () => !wanted.has(id),
      onProgress: (share) => {
        if (name === 'emulate') send({ of: 'running', share });
        if (name === 'checkSetup') send({ of: 'checking', share });
      },
    });
    const onReading = (share: number): void => send({ of: 'reading', share });
    try {
      if (wanted.has(id))
        send({ id, result: await service.run(name, params as never, { host, settings, text, pace, onReading }) });
    } catch (error) {
      send({ id, error: messageOf(error) });
    }
    wanted.delete(id);
  };

  return (message) => {
    if ('cancel' in message) return void wanted.delete(message.cancel);
    wanted.add(message.id);
    queue = queue.then(() => answer(message));
  };
}
