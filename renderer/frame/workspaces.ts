import { Activity, FileText, House, Layers, Pyramid, SlidersHorizontal } from '@lucide/vue';
import { defineAsyncComponent, type Component } from 'vue';
import type { WorkspaceId } from '../project/project-store.ts';

export interface Workspace {
  readonly id: WorkspaceId;
  readonly label: string;
  readonly icon: Component;
  readonly view: Component;
}

/** In the order of the rail. Each is loaded when it is first shown. */
export const WORKSPACES: readonly Workspace[] = [
  { id: 'start', label: 'Start', icon: House, view: defineAsyncComponent(() => import('../start/StartWorkspace.vue')) },
  { id: 'mesh', label: 'Mesh', icon: Pyramid, view: defineAsyncComponent(() => import('../mesh/MeshWorkspace.vue')) },
  { id: 'setup', label: 'Setup', icon: SlidersHorizontal, view: defineAsyncComponent(() => import('../setup/SetupWorkspace.vue')) },
  { id: 'run', label: 'Run', icon: Activity, view: defineAsyncComponent(() => import('../run/RunWorkspace.vue')) },
  { id: 'results', label: 'Results', icon: Layers, view: defineAsyncComponent(() => import('../results/ResultsWorkspace.vue')) },
  { id: 'report', label: 'Report', icon: FileText, view: defineAsyncComponent(() => import('../report/ReportWorkspace.vue')) },
];
