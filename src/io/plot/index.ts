export type { Colormap } from './colors.js';
export {
  type ContourPlotOptions,
  contourPlot,
  type FieldPixelsOptions,
  type FieldPlotOptions,
  fieldPixels,
  fieldPlot,
  type RgbaPixels,
} from './field-plot.js';
export type { PlotOptions } from './frame.js';
export {
  type ConvergenceSeries,
  convergencePlot,
  type LinePlotOptions,
  type LineSeries,
  linePlot,
  type SeriesAppearance,
} from './line-plot.js';
export type { PlaneSlice } from './surface.js';
