export { io } from "@tesmo/io";
