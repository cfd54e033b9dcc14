import { axis, grid } from 'padeflow';

export const box = (length) => grid(axis({ cells: 10, to: length }), axis({ cells: 13, to: 1.5 * length }));
