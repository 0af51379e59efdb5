import { F, schema } from "nullframe"
import { read } from "nullframe/io"
import { expect, test } from "vitest"
import { root } from "../support/process.js"
import { columnOf, engineName, failure, rowsOf, run } from "../support/run.js"

const path = `${root}node_modules/vega-datasets/data/movies.json`

const movies = read.json(
  schema({
    Title: "string?",
    "Major Genre": "string?",
    "Rotten Tomatoes Rating": "int?",
    "IMDB Rating": "double?",
  }),
  path,
)

test("the file has 3,201 films, 3,049 of them rated", async () => {
  const rated = movies.filter((c) =>
    F.coalesce(c["Rotten Tomatoes Rating"], c["IMDB Rating"]).isNotNull(),
  )
  expect([await run(movies.count()), await run(rated.count())]).toEqual([3201, 3049])
})

test("null is the fourth largest genre", async () => {
  const genres = movies.groupBy("Major Genre").agg(() => ({ n: F.count() }))
  const largest = await rowsOf(genres.orderBy((c) => c.n.desc()).limit(4))
  expect(largest.map(Object.values)).toEqual([
    ["Drama", 789],
    ["Comedy", 675],
    ["Action", 420],
    [null, 275],
  ])
})

test("a non-null Title fails at the film that has none", async () => {
  const error = await failure(read.json(schema({ Title: "string" }), path).collect())
  expect(error).toMatchObject({ _tag: "NullViolation", column: "Title" })
  // Rows have no numbers on a cluster.
  expect(error.row).toBe(engineName() === "spark" ? undefined : 3053)
})

test("nine titles that are JSON numbers are read as their text", async () => {
  const titles = await columnOf(
    movies.filter((c) => F.rlike(c.Title, "^[0-9]+$")),
    "Title",
  )
  expect(titles).toHaveLength(9)
  expect(titles).toEqual(expect.arrayContaining(["300", "1776"]))
})
