import { blendedPressure } from 'padeflow';
import { warped } from '../../../support/studies.js';

export const studies = [warped(blendedPressure, 2, [12, 24])];
