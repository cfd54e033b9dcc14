import { hermitianCompressibility } from 'padeflow';
import { warped } from '../../../support/studies.js';

export const studies = [warped(hermitianCompressibility, 4, [7, 14])];
