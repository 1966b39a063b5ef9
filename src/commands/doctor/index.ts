import type { Command } from "../command.js";

export const DOCTOR: Command = {
  name: "doctor",
  about: "Check the wiring, config, tags and data, with a remedy for each finding",
  flags: {},
  examples: ["docs-staged doctor"],
  load: () => import("./doctor.js"),
};
