import { axis } from 'padeflow';
import { expect } from 'vitest';

export const n = 12;
export const line = axis({ cells: n, to: n });
export const between = (start, end, radial = false) => ({ line, kinds: [start, end], radial });
export const walls = between('wall', 'wall');
export const close = (values) => values.map((value) => expect.closeTo(value, 10));
