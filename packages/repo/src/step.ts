/** Runs one named part of a long job. */
export type Step = <T>(title: string, work: () => T | Promise<T>) => Promise<T>;

/** A `Step` that logs each part as it starts, and how long it took. */
export function createStep(log: (text: string) => void): Step {
  return async (title, work) => {
    log(title);
    const start = performance.now();
    const result = await work();
    log(`  done in ${((performance.now() - start) / 1000).toFixed(1)} s`);
    return result;
  };
}
