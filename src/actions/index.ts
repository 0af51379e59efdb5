export { printSchema } from "./print-schema.js"
export * from "./run.js"
export { show, showString, type ShowArguments } from "./show.js"
