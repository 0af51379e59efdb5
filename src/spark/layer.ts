import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Redacted from "effect/Redacted"
import { checkCount } from "../arity.js"
import { isOfClass } from "../data/builtins.js"
import { checkOptions } from "../data/options.js"
import { CurrentEngine } from "../engine/service.js"
import { parseAddress } from "../engine/spark/connect/address.js"
import { importOptional } from "../engine/spark/optional-packages.js"
import { requiredSettings } from "../engine/spark/settings.js"
import { refuse, SparkError } from "../errors.js"

/** Where the cluster is, and what it needs to run your UDFs. */
export interface Options {
  /**
   * A Spark Connect string, such as `sc://host:15002` or `sc://host:443/;use_ssl=true;token=…`.
   * By default, the environment variable `SPARK_REMOTE`.
   */
  readonly url?: string | Redacted.Redacted<string> | undefined
  /**
   * The modules that export your UDFs, such as `new URL("./udfs.js", import.meta.url)`. They are
   * bundled with their imports and run under Node on the executors.
   */
  readonly udfs?: readonly (string | URL)[] | undefined
  /** Node's command on the executors. By default `node`, found on their `PATH`. */
  readonly node?: string | undefined
  /** PEM certificates to trust for TLS, in place of Node's own. */
  readonly rootCertificates?: string | undefined
  /** More settings for the session, such as `{ "spark.sql.shuffle.partitions": "64" }`. */
  readonly settings?: Readonly<Record<string, string>> | undefined
}

const isModule = (module: unknown): boolean =>
  typeof module === "string" || isOfClass(module, "URL")

function check(options: Options): void {
  checkOptions(options, "Spark.layer", ["url", "udfs", "node", "rootCertificates", "settings"])
  const { url = "", udfs = [], settings = {} } = options
  if (typeof url !== "string" && !Redacted.isRedacted(url)) {
    refuse('The url of Spark.layer is a string such as "sc://host:15002".')
  }
  if (!Array.isArray(udfs) || !udfs.every(isModule)) {
    refuse(
      "The udfs of Spark.layer are the files that export UDFs, and not the UDFs themselves: " +
        'udfs: [new URL("./udfs.js", import.meta.url)].',
    )
  }
  for (const [key, value] of Object.entries(settings)) {
    if (typeof value !== "string") refuse(`The setting ${key} must be given as a string.`)
    if (Object.hasOwn(requiredSettings, key) && requiredSettings[key] !== value) {
      refuse(`Results are only right with ${key} at "${requiredSettings[key]}". Leave it out.`)
    }
  }
}

/**
 * Runs actions on Apache Spark 4, in a session that ends with the layer.
 *
 * ```ts spark
 * import { Effect } from "effect"
 * import { DataFrame, schema } from "nullframe"
 * import * as Spark from "nullframe/spark"
 *
 * const numbers = DataFrame.fromRows(schema({ n: "int" }), [{ n: 2 }, { n: 1 }])
 * const cluster = Spark.layer({ url: process.env.SPARK_REMOTE })
 * await Effect.runPromise(numbers.orderBy("n").show().pipe(Effect.provide(cluster)))
 * ```
 */
export function layer(options: Options = {}): Layer.Layer<never, SparkError> {
  checkCount("Spark.layer", arguments, 1)
  check(options)
  const { udfs: modules = [], node = "node", rootCertificates, settings } = options
  const engine = Effect.gen(function* () {
    const url = options.url ?? process.env.SPARK_REMOTE
    if (!url) {
      const message =
        'Spark.layer has no url. Pass one such as "sc://host:15002", or set SPARK_REMOTE.'
      return yield* new SparkError({ message })
    }
    const address = yield* parseAddress(typeof url === "string" ? url : Redacted.value(url))
    const [{ openSession }, { makeSparkEngine }] = yield* importOptional(
      ["@grpc/grpc-js", "@bufbuild/protobuf"],
      () =>
        Promise.all([
          import("../engine/spark/connect/session.js"),
          import("../engine/spark/engine.js"),
        ]),
    )
    const session = yield* openSession({ address, rootCertificates, settings, requiredSettings })
    return makeSparkEngine(session, { modules, node })
  })
  return Layer.effect(CurrentEngine, engine)
}
