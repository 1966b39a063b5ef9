export type { Config, Generator, GeneratorContext } from "./config/config.js";
