import { Effect } from "effect"
import { read, write } from "nullframe/io"
import { checkBytes, frame, Rows } from "./every-format.js"

async function main() {
  const passed = await checkBytes(await (await fetch("/brotli.parquet")).blob())
  const onPaths = [read.csv(Rows, "rows.csv").count(), write.csv(frame, "rows.csv")]
  const errors = await Effect.runPromise(Effect.all(onPaths.map((each) => Effect.flip(each))))
  return [...passed, ...errors.map(({ _tag, message }) => `${_tag}: ${message}`)]
}

globalThis.result = main()
