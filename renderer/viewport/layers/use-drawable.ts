import { computed, onScopeDispose, watch } from 'vue';
import type { PickTarget } from '../pick.ts';
import { useViewport } from '../viewport.ts';
import { Drawable, type Appearance, type Primitive } from './drawable.ts';

/** Draws in the enclosing viewport for as long as the calling scope lives. What has a name can be picked. */
export function useDrawable(primitive: Primitive, describe: () => Appearance & { readonly name?: string }): void {
  const viewport = useViewport();
  if (!viewport.stage) return;
  const appearance = computed(describe);
  const drawable = new Drawable(viewport.stage, primitive, () => appearance.value);

  function target(): PickTarget | undefined {
    const { name, geometry, cullFront, clip } = appearance.value;
    return name !== undefined && geometry ? { name, primitive, geometry, cullFront, clip } : undefined;
  }

  viewport.pickTargets.add(target);
  watch(appearance, viewport.requestRender, { immediate: true });
  onScopeDispose(() => {
    viewport.pickTargets.delete(target);
    drawable.delete();
    viewport.requestRender();
  });
}
