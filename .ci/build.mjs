import { execFileSync } from "node:child_process"
import { chmodSync, rmSync } from "node:fs"
import { fileURLToPath } from "node:url"
import { build } from "esbuild"

const root = fileURLToPath(new URL("..", import.meta.url))
const entries = [
  "index",
  ...["io", "spark", "duckdb", "testing", "effect-schema"].map((name) => `${name}/index`),
]
// The user's run time or bundler picks one of each pair, through "imports" in package.json.
const hosts = ["platform", "files"].flatMap((part) =>
  ["node", "browser"].map((host) => `formats/${part}/${host}`),
)

rmSync(`${root}dist`, { recursive: true, force: true })

// By path, as three versions of TypeScript are installed and each offers a `tsc`.
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json"], {
  cwd: root,
  stdio: "inherit",
})

// Node takes longer to find and link hundreds of small modules than to run them.
await build({
  absWorkingDir: root,
  entryPoints: [
    ...[...entries, ...hosts, "cli/main"].map((entry) => ({ in: `src/${entry}.ts`, out: entry })),
    // The Spark engine, which is a chunk, looks beside itself for the program that runs UDFs on the executors.
    { in: "src/engine/spark/udf/worker.ts", out: "chunks/worker" },
  ],
  outdir: "dist",
  chunkNames: "chunks/[hash]",
  bundle: true,
  splitting: true,
  packages: "external",
  external: ["#platform", "#files"],
  alias: { "@bokuweb/zstd-wasm": "./.ci/inline-zstd.mjs" },
  loader: { ".wasm": "binary" },
  format: "esm",
  target: "es2023",
  sourcemap: true,
  sourcesContent: false,
  tsconfig: "tsconfig.build.json",
})

chmodSync(`${root}dist/cli/main.js`, 0o755)
