export { explain } from "./explain.js"
export { layer, type Options } from "./layer.js"
