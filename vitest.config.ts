import { fileURLToPath } from "node:url"
import { defineConfig } from "vitest/config"

const source = fileURLToPath(new URL("./src", import.meta.url))

export default defineConfig({
  resolve: {
    alias: [
      { find: /^nullframe$/, replacement: `${source}/index.ts` },
      { find: /^nullframe\/([\w-]+)$/, replacement: `${source}/$1/index.ts` },
      { find: /^#(platform|files)$/, replacement: `${source}/formats/$1/node.ts` },
    ],
  },
  test: {
    testTimeout: 300_000,
    hookTimeout: 300_000,
    tags: [{ name: "long", description: "Takes seconds, so `npm test` leaves it to `test:long`." }],
    projects: [
      {
        extends: true,
        test: {
          name: "local",
          include: ["test/**/*.test.ts"],
          exclude: [
            "test/spark/**",
            "test/duckdb/**",
            "test/package/**",
            "test/release/**",
            "test/postgres/**",
            "**/node_modules/**",
          ],
        },
      },
      {
        extends: true,
        test: {
          name: "spark",
          include: ["test/behaviour/**/*.test.ts", "test/spark/**/*.test.ts"],
          setupFiles: ["test/spark/setup.ts"],
          fileParallelism: false,
        },
      },
      {
        extends: true,
        test: {
          name: "duckdb",
          include: ["test/behaviour/**/*.test.ts", "test/duckdb/*.test.ts"],
          setupFiles: ["test/duckdb/setup.ts"],
        },
      },
      {
        extends: true,
        test: { name: "package", include: ["test/package/*.test.ts"], fileParallelism: false },
      },
      {
        extends: true,
        test: {
          name: "postgres",
          include: ["test/postgres/*.test.ts"],
          globalSetup: "test/postgres/server.ts",
        },
      },
      {
        extends: true,
        test: {
          name: "release",
          include: ["test/release/*.test.ts"],
          globalSetup: "test/release/checkout.ts",
        },
      },
    ],
  },
})
