import { closest, distance } from 'fastest-levenshtein';

const LONGEST_WORD = 64;

/** ` Did you mean "x"?` when one of `known` is close to `word`, and otherwise nothing. */
export function didYouMean(word: string, known: readonly string[]): string {
  if (known.length === 0 || word.length > LONGEST_WORD) return '';
  const lowered = known.map((name) => name.toLowerCase());
  // Swapped letters come first: by edit distance, "nvay" is as near to "gray" as to "navy".
  const swapped = lowered.filter((name) => lettersOf(name) === lettersOf(word.toLowerCase()));
  const nearest = closest(word.toLowerCase(), swapped.length > 0 ? swapped : lowered);
  const near = distance(word.toLowerCase(), nearest) <= Math.max(2, word.length / 3);
  return near ? ` Did you mean "${known[lowered.indexOf(nearest)] ?? nearest}"?` : '';
}

function lettersOf(word: string): string {
  return word.split('').sort().join('');
}
