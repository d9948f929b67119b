export * from "./atomic-write.js";
export * from "./decompress.js";
export * from "./folder.js";
export * from "./member.js";
export * from "./paths.js";
export * from "./read.js";
export * from "./stamp.js";
export * from "./zip.js";
