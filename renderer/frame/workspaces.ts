import { Activity, FileText, House, Layers, Pyramid, SlidersHorizontal } from '@lucide/vue';
import { defineAsyncComponent, type Component } from 'vue';
import type { WorkspaceId } from '../project/project-store.ts';

export interface Workspace {
  readonly id: WorkspaceId;
  readonly label: string;
  readonly icon: Component;
  readonly view?: Component;
}

const views = import.meta.glob<Component>('../*/*Workspace.vue', { import: 'default' });

function workspace(id: WorkspaceId, label: string, icon: Component): Workspace {
  const load = views[`../${id}/${label}Workspace.vue`];
  return { id, label, icon, view: load && defineAsyncComponent(load) };
}

/** In the order of the rail. */
export const WORKSPACES: readonly Workspace[] = [
  workspace('start', 'Start', House),
  workspace('mesh', 'Mesh', Pyramid),
  workspace('setup', 'Setup', SlidersHorizontal),
  workspace('run', 'Run', Activity),
  workspace('results', 'Results', Layers),
  workspace('report', 'Report', FileText),
];
