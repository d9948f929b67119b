import "./methods.js";

export {} from "@tesmo/climatology";
