import { PNG } from 'pngjs';

/** Always four bytes a pixel. */
export const decode = (bytes) => PNG.sync.read(Buffer.from(bytes));
