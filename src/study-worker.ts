import { loadWorker } from "@tesmo/study";

export default (await loadWorker()).work;
