import { defineConfig } from "eslint/config";
import { EVERYWHERE, TYPED } from "../../eslint.config.js";

export default defineConfig({ ignores: ["dist"] }, EVERYWHERE, TYPED);
