import { approximateFactorization } from 'padeflow';
import { warped } from '../../../support/studies.js';

export const studies = [warped(approximateFactorization, 2, [12, 24])];
