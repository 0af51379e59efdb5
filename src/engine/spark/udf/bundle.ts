import { fileURLToPath } from "node:url"
import * as Effect from "effect/Effect"
import type * as Esbuild from "esbuild"
import { SparkError } from "../../../errors.js"
import { importOptional } from "../optional-packages.js"

/** CommonJS dependencies expect `require`, which an ES module lacks. */
const BANNER =
  'import { createRequire as nullframeRequire } from "node:module"\n' +
  "const require = nullframeRequire(import.meta.url)"

const entryFor = (files: readonly string[]): string =>
  [
    'import { serve } from "./worker.js"',
    ...files.map((file, at) => `import * as module${at} from ${JSON.stringify(file)}`),
    `await serve([${files.map((_, at) => `module${at}`).join(", ")}])`,
  ].join("\n")

const bundleWith = (
  { build }: typeof Esbuild,
  files: readonly string[],
): Effect.Effect<Uint8Array, SparkError> =>
  Effect.tryPromise({
    async try() {
      const resolveDir = fileURLToPath(new URL(".", import.meta.url))
      const { outputFiles } = await build({
        stdin: { contents: entryFor(files), loader: "ts", resolveDir },
        bundle: true,
        write: false,
        format: "esm",
        platform: "node",
        target: "node20",
        keepNames: true,
        banner: { js: BANNER },
        logLevel: "silent",
      })
      return outputFiles[0].contents
    },
    catch: (cause) =>
      new SparkError({
        cause,
        message:
          "The UDF modules cannot be bundled for the executors. They may import JavaScript, " +
          `TypeScript, JSON and Node's own modules, but no native addon. ${cause}`,
      }),
  })

/** One file that holds the worker, these modules and all that they import. */
export const bundle = (files: readonly string[]): Effect.Effect<Uint8Array, SparkError> =>
  Effect.flatMap(
    importOptional(["esbuild"], () => import("esbuild")),
    (esbuild) => bundleWith(esbuild, files),
  )
