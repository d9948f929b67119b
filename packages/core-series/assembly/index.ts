export { sort } from "./sort";
export { fillBelow } from "./random";
