// The script of report.html. It runs in the browser only.
import type { ViewerData } from '../report.js';
import { showChart } from './chart-view.js';
import { connectControls } from './controls.js';
import { Cursor } from './cursor.js';
import { DatapathView } from './datapath-view.js';
import { element, setText } from './dom.js';
import { DrawingPane } from './drawing-pane.js';
import { showReadout } from './readout.js';
import { showScreen } from './screen-view.js';
import { WaveView } from './wave-view.js';

function start({ cases, drawings }: ViewerData): void {
  const cursor = new Cursor(cases);
  const wave = new WaveView();
  const panes = drawings && {
    chart: new DrawingPane('chart', drawings.chart),
    datapath: new DrawingPane('datapath', drawings.datapath),
  };
  let datapath: DatapathView | undefined;

  cursor.onMove = () => {
    const { session, timePs } = cursor;
    const moment = session.at(timePs);
    showReadout(cursor, moment);
    showScreen(moment);
    wave.show(session, timePs);
    const [{ design }, { value }] = [session, moment];
    if (!panes || !design || !value) return;
    showChart(panes.chart, design, value);
    if (datapath?.design !== design) datapath = new DatapathView(panes.datapath, design);
    datapath.show(value);
  };
  connectControls(cursor, wave);
  cursor.onMove();

  // A phone changes the height whenever its address bar moves, which must not undo a zoom.
  let width = innerWidth;
  addEventListener('resize', () => {
    if (width === innerWidth) return;
    width = innerWidth;
    wave.forget();
    panes?.chart.fit();
    panes?.datapath.fit();
    cursor.onMove();
  });
}

const data = JSON.parse(element('data').textContent) as ViewerData;
if (data.cases.length > 0) {
  addEventListener('error', ({ message }) => setText('message', `The debugger failed: ${message}`));
  // The summary is painted before anything is simulated.
  requestAnimationFrame(() => setTimeout(() => start(data)));
}
