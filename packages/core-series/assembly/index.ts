export { sort } from "./sort";
