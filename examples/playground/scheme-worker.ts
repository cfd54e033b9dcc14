// Designs schemes away from the page, since exact fractions of a wide stencil take a while.
import { reportOn, type TypedStencil } from './scheme-report.js';

addEventListener('message', ({ data }: MessageEvent<TypedStencil>) => {
  try {
    postMessage(reportOn(data));
  } catch (error) {
    postMessage({ failure: (error as Error).message });
  }
});
