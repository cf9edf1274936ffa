import type { DesktopBridge } from '../../main/bridge.ts';

/** What the desktop app's preload offers. Undefined in a browser. */
export const desktop = (window as { edgewiseDesktop?: DesktopBridge }).edgewiseDesktop;
