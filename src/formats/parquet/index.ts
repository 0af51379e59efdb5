export { parquetSchema, readParquet } from "./parquet-reader.js"
export { parquetWriteRules, parquetWriter, type ParquetWriteOptions } from "./parquet-writer.js"
