import { formatTime } from '../../../waves/time.js';
import type { Board } from '../../board/index.js';
import { plural } from '../../format.js';
import { visible } from '../board-report.js';
import type { LiveView } from './protocol.js';

/** A keystroke is gone too soon to be worth a line. */
const LONG_SENDING_PS = 100e9;

interface Activity {
  readonly isLoading: boolean;
  readonly isPaused: boolean;
  /** Simulated time over wall time, once it has been measured. */
  readonly speed: number | undefined;
}

/** The page's plain text. */
export function captions(board: Board | undefined, activity: Activity): LiveView['text'] {
  const speed = describeActivity(board !== undefined, activity);
  if (!board) return { speed, facts: '' };
  const { timePs, plan, peripherals, sendingFor } = board;
  const sendingPs = sendingFor * plan.periodPs;
  return {
    title: `${plan.project.top.name} on the board`,
    speed,
    facts: ` · ${(timePs / 1e12).toFixed(3)} s of simulated time · ${plural(peripherals.panel.words, 'word')}`,
    play: activity.isPaused ? 'Resume' : 'Pause',
    received: visible(board.text()),
    sending: sendingPs > LONG_SENDING_PS ? `Sending, for ${formatTime(sendingPs)} more.` : '',
  };
}

function describeActivity(hasBoard: boolean, { isLoading, isPaused, speed }: Activity): string {
  if (isLoading) return 'Loading the saved design…';
  if (!hasBoard) return 'Waiting for a source to be saved';
  if (isPaused) return 'Paused';
  return speed === undefined ? 'Running' : `${Number((100 * speed).toPrecision(2))}% of real time`;
}
