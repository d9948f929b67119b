export { plot } from "@tesmo/plot";
