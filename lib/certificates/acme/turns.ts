import { oneAtATime } from '../../basics/one-at-a-time';

/** Makes a queue for each subject. */
export function turnsBySubject() {
  const queues = new Map<string, ReturnType<typeof oneAtATime>>();
  return <Result>(subject: string, task: () => Promise<Result>): Promise<Result> => {
    const queue = queues.get(subject) ?? oneAtATime();
    queues.set(subject, queue);
    return queue(task);
  };
}
