import { attempt, type MountPage } from '../shared/page-host';
import { EmulatorController } from './controller';
import { Page } from './page';

export const mountEmulator: MountPage = (root, host) => {
  const page = new Page(root, (message) => attempt(host, () => controller.receive(message)));
  const controller = new EmulatorController(host, (message) => page.receive(message));
  void controller.update();
  return () => page.stop();
};
