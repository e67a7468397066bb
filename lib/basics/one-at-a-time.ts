/** Makes a queue: each task given to it starts when the one before has settled. */
export function oneAtATime() {
  let queue: Promise<unknown> = Promise.resolve();
  return <Result>(task: () => Promise<Result>): Promise<Result> => {
    const result = queue.then(task);
    queue = result.catch(() => {});
    return result;
  };
}
