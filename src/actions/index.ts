export { printSchema } from "./print-schema.js"
export { cache, collect, collectNullable, count, first, stream, toArrow } from "./run.js"
export { show, showString, type ShowArguments } from "./show.js"
