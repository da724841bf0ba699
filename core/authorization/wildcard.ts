/**
 * Matches text against a pattern in which `*` is any run and, if asked for, `?` any one character.
 * It returns to the last star only, so the time is at most the product of the two lengths.
 */
export function matchesWildcard(pattern: string, text: string, questionMark = false): boolean {
  let [at, read] = [0, 0];
  let [star, resumeAt] = [-1, 0];
  while (read < text.length) {
    const wanted = pattern[at];
    if (wanted === "*") {
      star = at++;
      resumeAt = read;
    } else if (wanted === text[read] || (questionMark && wanted === "?")) {
      at++;
      read++;
    } else if (star >= 0) {
      at = star + 1;
      read = ++resumeAt;
    } else {
      return false;
    }
  }
  while (pattern[at] === "*") at++;
  return at === pattern.length;
}
