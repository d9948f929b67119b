function clockTime(seconds: number): string {
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  if (hours > 0) return `${hours} h ${minutes} min`;
  return minutes > 0 ? `${minutes} min ${Math.floor(seconds % 60)} s` : `${Math.ceil(seconds)} s`;
}

/** Shows points done, rate and time left on standard error: in place on a terminal, and now and then in a log. */
export function progressLine(): (progress: { done: number; total: number }) => void {
  const { isTTY } = process.stderr;
  const interval = isTTY ? 100 : 5000;
  let start: { time: number; done: number } | undefined;
  let shownAt = -Infinity;
  return ({ done, total }) => {
    const now = performance.now();
    start ??= { time: now, done };
    if (done < total && now - shownAt < interval) return;
    shownAt = now;
    const rate = (1000 * (done - start.done)) / (now - start.time);
    const parts = [`${done} of ${total} points`];
    if (rate > 0) parts.push(`${rate.toFixed(rate < 10 ? 1 : 0)} points/s`);
    if (rate > 0 && done < total) parts.push(`${clockTime((total - done) / rate)} left`);
    process.stderr.write(isTTY ? `\r${parts.join(", ")}\x1b[K${done < total ? "" : "\n"}` : `${parts.join(", ")}\n`);
  };
}
