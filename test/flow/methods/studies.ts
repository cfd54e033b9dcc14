import { existsSync, readdirSync } from 'node:fs';
import type { OrderStudy } from '../order-study.js';

/** The entries of every folder's studies.ts. They keep their order, since the export test takes a method's first. */
export const studies: OrderStudy[] = [];
for (const folder of readdirSync(new URL('./', import.meta.url)).sort()) {
  if (existsSync(new URL(`./${folder}/studies.ts`, import.meta.url)))
    studies.push(...(await import(`./${folder}/studies.ts`)).studies);
}
