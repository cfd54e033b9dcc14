import type { Alternative } from '../problem/capabilities.js';
import { isTensor } from '../problem/domain.js';
import { CAPABILITIES as ABIDE } from './abide-2005/method.js';
import { CAPABILITIES as AUBERT } from './aubert-1983/method.js';
import { CAPABILITIES as BUELL } from './buell-1991/method.js';
import { CAPABILITIES as CHENG } from './cheng-1995/method.js';
import { CAPABILITIES as CHORIN } from './chorin-1968/method.js';
import { CAPABILITIES as CHRISTON } from './christon-2002/method.js';
import { CAPABILITIES as CHRISTOV } from './christov-2001/method.js';
import { CAPABILITIES as CHURBANOV } from './churbanov-1995/method.js';
import { CAPABILITIES as FADEL } from './fadel-2011/method.js';
import { CAPABILITIES as KAMPANIS } from './kampanis-2006/method.js';
import { CAPABILITIES as KOBAYASHI } from './kobayashi-1999/method.js';
import { CAPABILITIES as LAIZET } from './laizet-2009/method.js';
import { CAPABILITIES as MANDIKAS } from './mandikas-2013/method.js';
import { CAPABILITIES as MANSOUR } from './mansour-1990/method.js';
import { isChannel, CAPABILITIES as MELLADO } from './mellado-2012/method.js';
import { CAPABILITIES as ORSZAG } from './orszag-1971/method.js';
import { CAPABILITIES as PEREIRA } from './pereira-2001/method.js';
import { CAPABILITIES as SIDILKOVER } from './sidilkover-1995/method.js';
import { CAPABILITIES as SOTIROPOULOS } from './sotiropoulos-1992/method.js';
import { CAPABILITIES as VEDY } from './vedy-2003/method.js';
import { CAPABILITIES as VERMA } from './verma-1999/method.js';
import { CAPABILITIES as ZHANG } from './zhang-2006/method.js';

/** The methods that an error may recommend, most general first. `poloidalToroidal` solves one problem only, and is left out. */
export function builtInMethods(): Alternative[] {
  return [
    { name: 'halfStaggered', capabilities: LAIZET },
    { name: 'collocatedSpectral', capabilities: LAIZET },
    { name: 'staggeredCorrection', capabilities: KAMPANIS },
    { name: 'multigridCorrection', capabilities: MANDIKAS },
    { name: 'staggeredCompact', capabilities: ZHANG },
    { name: 'blockProjection', capabilities: ABIDE },
    { name: 'hermitianFourier', capabilities: VEDY },
    { name: 'collocatedFactorized', capabilities: MELLADO, fits: isChannel },
    { name: 'adiProjection', capabilities: CHORIN },
    { name: 'adjointSplitting', capabilities: CHURBANOV },
    { name: 'vectorSplitting', capabilities: CHRISTOV, steady: true },
    { name: 'compactVolumesNewton', capabilities: PEREIRA, steady: true },
    { name: 'compactVolumes', capabilities: PEREIRA },
    { name: 'upwindMultigrid', capabilities: SIDILKOVER, steady: true },
    { name: 'pressureGradientNewton', capabilities: FADEL, steady: true },
    { name: 'pressureGradientBdf', capabilities: FADEL },
    { name: 'collocatedSmac', capabilities: CHENG },
    { name: 'overlappingVolumes', capabilities: VERMA },
    { name: 'blendedPressure', capabilities: SOTIROPOULOS, steady: true },
    { name: 'approximateFactorization', capabilities: MANSOUR, steady: true },
    { name: 'hermitianCompressibility', capabilities: AUBERT, steady: true },
    { name: 'leastSquaresVolumes', capabilities: KOBAYASHI, steady: true },
    { name: 'stabilizedElements', capabilities: CHRISTON },
    { name: 'fourierGalerkin', capabilities: ORSZAG },
    {
      name: 'spatialFreeShear',
      capabilities: BUELL,
      fits: (domain) => isTensor(domain) && domain.axes[1].mapping?.unbounded === true,
    },
  ];
}
