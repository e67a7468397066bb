const MOST_REMEMBERED = 500;
const LONGEST_REMEMBERED = 100;

/** For the short texts that come up in request after request, such as header names: works each one out once. */
export function remembering<Result>(workOut: (text: string) => Result): (text: string) => Result {
  const known = new Map<string, Result>();
  return (text) => {
    let result = known.get(text);
    if (result !== undefined) return result;
    if (text.length > LONGEST_REMEMBERED) return workOut(text);
    // A slice would keep all that it was cut from in memory.
    const copy = structuredClone(text);
    result = workOut(copy);
    if (known.size >= MOST_REMEMBERED) known.clear();
    known.set(copy, result);
    return result;
  };
}
