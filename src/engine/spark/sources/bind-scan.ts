import * as Effect from "effect/Effect"
import type * as Stream from "effect/Stream"
import { match } from "ts-pattern"
import type { Batch } from "../../../data/batch.js"
import type { FrameError } from "../../../errors.js"
import type { Scan } from "../../../plan/plan.js"
import type { Fields } from "../../../schema/data-type.js"
import { sourceToBatches } from "../../rows.js"
import { bindFiles } from "../files/bind-files.js"
import type { CaseModes } from "../case-modes.js"
import type { Binding } from "./binding.js"
import { uploadedFields, uploadedStep } from "./uploaded-names.js"
import { bindCatalog } from "./bind-catalog.js"
import { upload } from "./upload.js"

/** `declared` is the source's whole schema, of which the scan may read a part. */
export function bindScan(
  modes: CaseModes,
  { source, schema: columns }: Scan,
  declared: Fields,
): Effect.Effect<Binding, FrameError> {
  const uploaded = (
    batches: Stream.Stream<Batch, FrameError>,
  ): Effect.Effect<Binding, FrameError> =>
    Effect.map(upload(modes.session, batches, uploadedFields(columns)), (relation) => ({
      relation,
      steps: (query, name) => uploadedStep(query, name, columns),
    }))
  return match(source)
    .with({ _tag: "Rows" }, { _tag: "Batches" }, () => uploaded(sourceToBatches(source, columns)))
    .with({ _tag: "Files" }, (files) => bindFiles(modes, files, { columns, declared }))
    .with({ _tag: "Table" }, { _tag: "Query" }, (each) =>
      bindCatalog(modes, each, { columns, declared }),
    )
    .exhaustive()
}
