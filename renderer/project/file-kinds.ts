import { Activity, File, Pyramid, SlidersHorizontal } from '@lucide/vue';
import type { Component } from 'vue';

export const MESH_EXTENSIONS = ['msh', 'msh2', 'msh4', 'su2', 'gz'];
export const CASE_EXTENSIONS = ['yaml', 'yml'];
export const KIND_ICONS = { mesh: Pyramid, case: SlidersHorizontal, run: Activity };

export function kindOfFile(name: string): 'mesh' | 'case' | undefined {
  const extension = name.toLowerCase().split('.').at(-1)!;
  return CASE_EXTENSIONS.includes(extension) ? 'case' : MESH_EXTENSIONS.includes(extension) ? 'mesh' : undefined;
}

export function iconOfFile(name: string): Component {
  const kind = kindOfFile(name);
  return kind ? KIND_ICONS[kind] : File;
}
