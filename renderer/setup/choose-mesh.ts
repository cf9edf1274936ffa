import { MESH_EXTENSIONS } from '../../src/text/file-names.ts';
import { useMessages } from '../frame/messages.ts';
import { usePicker } from '../project/picker.ts';
import { useProject } from '../project/project-store.ts';
import { api, call } from '../service/client.ts';
import { useCaseDocument } from './case-document.ts';

/** Points the open case at a mesh, by default one that the user picks. */
export async function chooseMesh(given?: string): Promise<void> {
  const doc = useCaseDocument();
  await useMessages().attempt('Could not change the mesh', async () => {
    const file =
      given ??
      (await usePicker().pick({
        kind: 'file',
        title: 'Choose the mesh',
        extensions: MESH_EXTENSIONS,
      }));
    if (!file || !doc.path) return;
    const { mesh } = await call(api.case.mesh.$get({ query: { path: doc.path, file } }));
    if (!mesh) return;
    doc.set(['mesh', 'file'], mesh.file);
    useProject().meshPath = mesh.path;
  });
}
