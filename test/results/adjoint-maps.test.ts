import { expect, test } from 'vitest';
import { coloringsOf } from '../../src/view/coloring.ts';
import { quantitiesOf } from '../../src/view/fields.ts';

test('a wall map keeps its diverging colours about zero beside a flow that has them too', () => {
  const quantities = quantitiesOf(
    [
      { name: 'Cp', unit: '', components: 1 },
      { name: 'WallSensitivity_CD', unit: '1/m³', components: 1, wallOnly: true, usualSize: 12 },
      { name: 'WallGradient_CD', unit: '1/m', components: 3, wallOnly: true },
    ],
    3,
  );
  expect(quantities.map(({ label }) => label)).toEqual(['Cp', 'Wall sensitivity of CD']);
  const ranges = [{ min: -200, max: 400, typical: [-50, 90] as const }];
  const [inFlow, atWalls] = quantities.map((quantity) => ({ quantity, ranges }));
  const { flow, walls } = coloringsOf(
    { scales: {}, wallQuantity: quantities[1].id },
    inFlow,
    atWalls,
  );
  expect(walls?.scale).toMatchObject({ map: 'blueRed', range: [-12, 12] });
  expect(flow?.scale.map).toBe('viridis');
});
