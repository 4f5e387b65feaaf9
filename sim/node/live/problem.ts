import { ImportError } from '../../../rtl/import/index.js';
import { formatPlace, InputError, type Place } from '../../input-error.js';

export function placeOf(error: unknown): Place | undefined {
  if (error instanceof ImportError) return error.source;
  return error instanceof InputError ? error.place : undefined;
}

/** Why a design cannot run, beginning with the place if there is one. */
export function describe(error: unknown): string {
  if (error instanceof ImportError && error.source)
    return `${formatPlace(error.source)}: ${error.message}`;
  return error instanceof Error ? error.message : String(error);
}

/** A simulator's complaints have their files and lines in their text alone. */
export function citesSource(error: unknown): boolean {
  return /\.\w+:\d+/.test(describe(error));
}
