import { type Duration, type TimeData, type TimeFrame, addMethods } from "@tesmo/core-series";
import { type CombinedCollocationOptions, collocateAll } from "./collocation/temporal-collocation.js";

declare module "@tesmo/core-series" {
  interface TimeMethods {
    /**
     * These columns and those of `others` side by side, on these times. Call it on the sparsest record, or rows of a
     * sparser one are counted many times.
     *
     * @param window The half width: a row is in reach if it is at most this far away, before or after.
     * @example satellite.collocate([station, model], "1h").dropNa()
     */
    collocate(
      others: TimeData | readonly TimeData[],
      window: Duration,
      options?: Omit<CombinedCollocationOptions, "addRefData">,
    ): TimeFrame;
  }
}

addMethods({
  collocate(others: TimeData | readonly TimeData[], window: Duration, options: CombinedCollocationOptions = {}) {
    return collocateAll("collocate", this, [others].flat(), window, { addRefData: true, ...options });
  },
});
