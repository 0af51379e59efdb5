import * as Effect from "effect/Effect"
import type { DynamicColumn, DynamicColumns, DynamicFrame } from "../../dsl/dynamic.js"
import { F } from "../../dsl/f.js"
import type { FrameError } from "../../errors.js"
import { isNested, types, withParts, type NamedField } from "../../schema/data-type.js"
import type { ColumnProfile, Profile } from "./profile.js"

/** A column, or a field of a struct at any depth. */
interface ValuePath {
  readonly field: NamedField
  readonly valueIn: (c: DynamicColumns) => DynamicColumn
  readonly members: readonly ValuePath[]
}

function valuePathOf(field: NamedField, valueIn: ValuePath["valueIn"]): ValuePath {
  const members = (field.type.kind === "struct" ? field.type.fields : []).map((member) =>
    valuePathOf(member, (c) => valueIn(c).getField(member.name)),
  )
  return { field, valueIn, members }
}

const withMembers = (path: ValuePath): ValuePath[] => [path, ...path.members.flatMap(withMembers)]

/** Counts where the frame is: one aggregate for its columns, and one more for each array's elements. */
export const frameProfile = (frame: DynamicFrame): Effect.Effect<Profile, FrameError> =>
  Effect.gen(function* () {
    const columns = frame.schema.fields.map((field) => valuePathOf(field, (c) => c[field.name]))
    const paths = columns.flatMap(withMembers)
    const counting = frame.agg((c) => {
      const counts = paths.flatMap(({ field, valueIn }, at) => {
        const value = valueIn(c)
        const present = [`present${at}`, F.count(value)]
        if (field.type.kind !== "bigint") return [present]
        const isLong = value.between(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER)
        return [present, [`beyondLong${at}`, F.countIf(isLong.not())]]
      })
      return { rows: F.count(), ...Object.fromEntries(counts) }
    })
    const [totals] = (yield* counting.collect()) as Record<string, number>[]

    /** `slots` is how many times a value could have been there. */
    const profileOf = (path: ValuePath, slots: number): Effect.Effect<ColumnProfile, FrameError> =>
      Effect.gen(function* () {
        const { name, type } = path.field
        const at = paths.indexOf(path)
        const present = totals[`present${at}`]
        const { columns: parts } =
          type.kind === "array"
            ? yield* frameProfile(frame.select((c) => ({ element: F.explode(path.valueIn(c)) })))
            : { columns: yield* Effect.forEach(path.members, (each) => profileOf(each, present)) }
        const leaf = totals[`beyondLong${at}`] === 0 ? types.long : type
        const narrowed = isNested(type)
          ? withParts(
              type,
              parts.map(({ field }) => field),
            )
          : leaf
        return {
          field: { name, type: narrowed, nullable: present < slots },
          nulls: slots - present,
        }
      })

    const { rows } = totals
    return { rows, columns: yield* Effect.forEach(columns, (each) => profileOf(each, rows)) }
  })
