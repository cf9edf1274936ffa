import { useMessages } from '../frame/messages.ts';
import { api, call } from '../service/client.ts';
import { useProject } from './project-store.ts';

const INSTANCE_KEY = 'edgewise.service.1';

/** Opens what the host was started with, unless this is a reload. It comes before the workspaces ask for anything. */
export async function joinService(): Promise<void> {
  const project = useProject();
  await useMessages().attempt('Could not open it', async () => {
    const { instance, initialPath } = await call(api.project.host.$get());
    if (sessionStorage.getItem(INSTANCE_KEY) === instance) return;
    sessionStorage.setItem(INSTANCE_KEY, instance);
    if (!initialPath) return project.reopen();
    await project.close();
    await project.open(initialPath);
  });
}
