export { parquetSchema, scanParquet } from "./parquet-reader.js"
export { parquetWriteRules, parquetWriter, type ParquetWriteOptions } from "./parquet-writer.js"
