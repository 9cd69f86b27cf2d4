import 'uplot/dist/uPlot.min.css';
import './panel.css';
import '../shared/face.css';
import type { FromPage, ToPage } from '../../src/panel-messages';
import { Page } from './page';

const host = acquireVsCodeApi();
const send = (message: FromPage): void => host.postMessage(message);
const page = new Page(send);
window.addEventListener('message', ({ data }: MessageEvent<ToPage>) => page.receive(data));
send({ kind: 'ready' });
