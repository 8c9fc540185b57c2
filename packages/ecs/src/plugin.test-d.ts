import type { ConfiguredPlugin, PluginFactory } from '@orrery/app';
import { ecsPlugin } from '@orrery/ecs';
import { expectTypeOf, it } from 'vitest';

it('serves as a plugin without options, and takes them too', () => {
  expectTypeOf(ecsPlugin).toExtend<PluginFactory<undefined>>();
  expectTypeOf(ecsPlugin()).toEqualTypeOf<ConfiguredPlugin<undefined>>();
  expectTypeOf(ecsPlugin({ checks: true }).options?.checks).toExtend<boolean | undefined>();
});
