import type { FromPage, ToPage } from '../../src/page-messages';
import { Page } from './page';
import '../shared/face.css';
import '../shared/page.css';
import './panel.css';
import 'uplot/dist/uPlot.min.css';

const host = acquireVsCodeApi();
const send = (message: FromPage): void => host.postMessage(message);
const page = new Page(send);
window.addEventListener('message', ({ data }: MessageEvent<ToPage>) => page.receive(data));
send({ kind: 'ready' });
