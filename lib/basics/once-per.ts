/** Works something out once for each object, which must not change, and forgets it with the object. */
export function oncePer<Key extends object, Result extends object>(
  workOut: (key: Key) => Result,
): (key: Key) => Result {
  const known = new WeakMap<Key, Result>();
  return (key) => {
    let result = known.get(key);
    if (!result) known.set(key, (result = workOut(key)));
    return result;
  };
}
