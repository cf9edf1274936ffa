import type { BrowserWindow } from 'electron';
import type { Service } from '../src/service/app.ts';
import { confirm } from './dialogs.ts';

async function mayStopWork(service: Service): Promise<boolean> {
  const ask = (message: string, detail: string): Promise<boolean> =>
    confirm(message, detail, 'Stop and quit');
  if (service.hasWorkToLose()) {
    const runs = service.isSolving() ? ' Runs are saved, and you can resume them later.' : '';
    return ask(
      'A mesh, an error estimate, a verification or a space-time solution is in progress.',
      `It will be stopped, and cannot be resumed.${runs}`,
    );
  }
  return ask('A run is in progress.', 'It will be stopped and saved, and you can resume it later.');
}

/**
 * Asks before the window closes on work in progress, or closes or reloads on unsaved changes.
 * Electron wants its answer at once, but waiting for the user would stall the runs. So the first
 * attempt is refused, and is repeated once the user has agreed.
 */
export function askBeforeLeaving(window: BrowserWindow, service: Service): void {
  const page = window.webContents;
  const agreed = { toStop: false, toLeave: false };
  let isClosing = false;
  let isAsking = false;

  function startAfresh(): void {
    agreed.toStop = false;
    agreed.toLeave = false;
    isClosing = false;
  }

  async function askThenRepeat(
    question: () => Promise<boolean>,
    agreement: keyof typeof agreed,
  ): Promise<void> {
    if (isAsking) return;
    isAsking = true;
    const agrees = await question();
    isAsking = false;
    if (!agrees || window.isDestroyed()) return startAfresh();
    agreed[agreement] = true;
    if (isClosing) window.close();
    else page.reload();
  }

  window.on('close', (event) => {
    isClosing = true;
    if (agreed.toStop || !(service.isSolving() || service.hasWorkToLose())) return;
    event.preventDefault();
    void askThenRepeat(() => mayStopWork(service), 'toStop');
  });

  page.on('will-prevent-unload', (event) => {
    // Here preventDefault means to leave in spite of the page's objection.
    if (agreed.toLeave) return event.preventDefault();
    void askThenRepeat(
      () =>
        confirm(
          'The case has unsaved changes.',
          'A draft is kept, and the Start page will offer it.',
          'Leave',
        ),
      'toLeave',
    );
  });
  page.on('did-finish-load', startAfresh);
}
