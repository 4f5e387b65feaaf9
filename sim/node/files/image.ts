// A module of its own, so that only a script with an image loads the decoders.
export { decodeImage } from '../../script/index.js';
