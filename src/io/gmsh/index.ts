export { type ReadGmshOptions, readGmsh } from './read.js';
