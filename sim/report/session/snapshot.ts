import { TimingChecker } from '../../chips/index.js';
import { Findings } from '../../findings.js';

/** Pages of memory that have not changed are shared with the snapshot before. */
const PAGE_BYTES = 4096;

/**
 * The state of any chip: all that its fields lead to. It is put back into the same objects, so
 * references among them stay good. State in closures or `#private` fields would be missed.
 */
export class Snapshot {
  private readonly undo = new Map<object, () => void>();
  private readonly pages = new Map<object, readonly Uint8Array[]>();

  constructor(root: object, previous?: Snapshot) {
    const waiting: unknown[] = [root];
    for (const value of waiting) {
      if (typeof value !== 'object' || value === null || this.undo.has(value)) continue;
      // These only judge, and nothing that is shown depends on them.
      if (value instanceof TimingChecker || value instanceof Findings) continue;
      if (ArrayBuffer.isView(value)) this.keepMemory(value, previous?.pages.get(value));
      else if (!Object.isFrozen(value)) for (const held of this.keep(value)) waiting.push(held);
    }
  }

  restore(): void {
    for (const undo of this.undo.values()) undo();
  }

  /** Gives what the object holds. */
  private keep(object: object): Iterable<unknown> {
    if (object instanceof Map || object instanceof Set) {
      const entries = [...(object as Map<unknown, unknown>).entries()];
      this.undo.set(object, () => {
        object.clear();
        for (const [key, value] of entries) {
          if (object instanceof Map) object.set(key, value);
          else object.add(value);
        }
      });
      return entries.flat();
    }
    const fields = { ...object };
    const length = Array.isArray(object) ? { length: object.length } : {};
    this.undo.set(object, () => {
      for (const key of Object.keys(object)) {
        if (!(key in fields)) Reflect.deleteProperty(object, key);
      }
      Object.assign(object, fields, length);
    });
    return Object.values(fields);
  }

  private keepMemory(view: ArrayBufferView, before: readonly Uint8Array[] = []): void {
    const bytes = new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
    const pages = Array.from({ length: Math.ceil(bytes.length / PAGE_BYTES) }, (_, index) => {
      const [page, old] = [
        bytes.subarray(index * PAGE_BYTES).subarray(0, PAGE_BYTES),
        before[index],
      ];
      return old && isEqual(old, page) ? old : page.slice();
    });
    this.pages.set(view, pages);
    this.undo.set(view, () => pages.forEach((page, index) => bytes.set(page, index * PAGE_BYTES)));
  }
}

function isEqual(a: Uint8Array, b: Uint8Array): boolean {
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}
