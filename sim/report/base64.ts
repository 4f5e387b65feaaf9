interface Host {
  readonly Buffer?: { from(bytes: Uint8Array): { toString(encoding: 'base64'): string } };
}

const CHARACTERS_AT_ONCE = 8192;

/** Node's own encoder is many times quicker than `btoa`. */
export function base64(bytes: Uint8Array): string {
  const { Buffer } = globalThis as Host;
  if (Buffer) return Buffer.from(bytes).toString('base64');
  let text = '';
  for (let at = 0; at < bytes.length; at += CHARACTERS_AT_ONCE) {
    const codes = bytes.subarray(at, at + CHARACTERS_AT_ONCE);
    text += Reflect.apply(String.fromCharCode, undefined, codes) as string;
  }
  return btoa(text);
}
