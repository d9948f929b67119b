import fc from "fast-check";

fc.configureGlobal({ seed: 20_170_101 });
