import type { Operation } from "./connect/command-messages.js"

// The settings of Spark 4.0 to 4.3 that change the values, types or errors of the SQL that we write.
// A session reads them all, and sets those that differ. Nearly all ask for Spark's own default.

type Settings = Readonly<Record<string, string>>

/** `Spark.layer` refuses any other value. */
export const requiredSettings: Settings = {
  // Division, casts and overflow fail instead of giving null, so their results can be non-null.
  "spark.sql.ansi.enabled": "true",
  "spark.sql.session.timeZone": "UTC",
  "spark.sql.timestampType": "TIMESTAMP_LTZ",
  // Or else a part that is used twice is computed ahead of the `and` or `or` that guards it.
  "spark.sql.subexpressionElimination.skipForShortcutExpr": "true",
  // Names and strings mean what they say.
  "spark.sql.variable.substitute": "false",
  "spark.sql.parser.escapedStringLiterals": "false",
  "spark.sql.parser.quotedRegexColumnNames": "false",
  "spark.sql.lateralColumnAlias.enableImplicitResolution": "false",
  // A folder's name is text until the schema says otherwise: 007 is not 7.
  "spark.sql.sources.partitionColumnTypeInference.enabled": "false",
  "spark.sql.files.ignoreCorruptFiles": "false",
  "spark.sql.files.ignoreMissingFiles": "false",
  "spark.sql.parquet.outputTimestampType": "TIMESTAMP_MICROS",
  // Lets text files have any encoding.
  "spark.sql.legacy.javaCharsets": "true",
  // Each CTE of a chain takes the analyzer a few passes.
  "spark.sql.analyzer.maxIterations": "1000",
}

/** Row types rest on these too. Released programs may pass another value, so that is only ignored. */
export const keptSettings: Settings = {
  // A table's column finds its values in files that spell its name in another case.
  "spark.sql.caseSensitive": "false",
  "spark.sql.decimalOperations.allowPrecisionLoss": "true",
  "spark.sql.legacy.decimal.retainFractionDigitsOnTruncate": "false",
  "spark.sql.legacy.literal.pickMinimumPrecision": "true",
  "spark.sql.legacy.exponentLiteralAsDecimal.enabled": "false",
  "spark.sql.legacy.createEmptyCollectionUsingStringType": "false",
  "spark.sql.function.concatBinaryAsString": "false",
  "spark.sql.execution.arrow.compression.codec": "none",
}

/** With these, both engines agree. A cluster's value gives way, and one in `settings` stands. */
export const usualSettings: Settings = {
  // Functions
  "spark.sql.legacy.timeParserPolicy": "CORRECTED",
  "spark.sql.legacy.statisticalAggregate": "false",
  "spark.sql.legacy.castComplexTypesToString.enabled": "false",
  "spark.sql.legacy.allowNegativeScaleOfDecimal": "false",
  "spark.sql.legacy.allowZeroIndexInFormatString": "false",
  "spark.sql.legacy.codingErrorAction": "false",
  "spark.sql.legacy.truncateForEmptyRegexSplit": "false",
  "spark.sql.legacy.nullInEmptyListBehavior": "false",
  "spark.sql.legacy.followThreeValuedLogicInArrayExists": "true",
  // array_append is an insert at -1.
  "spark.sql.legacy.negativeIndexInArrayInsert": "false",
  // A key that comes twice is an error.
  "spark.sql.mapKeyDedupPolicy": "EXCEPTION",
  "spark.sql.chunkBase64String.enabled": "true",
  "spark.sql.icu.caseMappings.enabled": "true",
  "spark.sql.jsonGenerator.ignoreNullFields": "true",
  "spark.sql.json.enablePartialResults": "true",
  // Statements
  "spark.sql.ansi.enforceReservedKeywords": "false",
  "spark.sql.crossJoin.enabled": "true",
  "spark.sql.legacy.ctePrecedencePolicy": "CORRECTED",
  "spark.sql.legacy.cteDuplicateAttributeNames": "false",
  "spark.sql.legacy.inlineCTEInCommands": "false",
  "spark.sql.analyzer.lowerEmptyGroupingSetToGlobalAggregate.enabled": "true",
  "spark.sql.orderingAwareLimitOffset": "true",
  "spark.sql.optimizer.metadataOnly": "false",
  "spark.sql.execution.sortBeforeRepartition": "true",
  // On 4.3 a fused union fails in some cross joins, as the executors cannot deserialise it.
  "spark.sql.codegen.wholeStage.union.enabled": "false",
  // Errors get their tags from Spark's whole message.
  "spark.sql.legacy.raiseErrorWithoutErrorClass": "false",
  "spark.sql.error.messageFormat": "PRETTY",
  "spark.sql.connect.enrichError.enabled": "true",
  // Reading. Only the first version of the file sources tells a row's file.
  "spark.sql.sources.useV1SourceList": "avro,csv,json,kafka,orc,parquet,text",
  "spark.sql.files.ignoreInvalidPartitionPaths": "false",
  "spark.sql.files.ignoredPathSegmentRegex": "^[._]",
  "spark.sql.files.archive.reader.enabled": "false",
  "spark.sql.csv.parser.columnPruning.enabled": "true",
  "spark.sql.json.enableExactStringParsing": "true",
  "spark.sql.legacy.json.allowEmptyString.enabled": "false",
  "spark.sql.parquet.binaryAsString": "false",
  "spark.sql.parquet.respectSummaryFiles": "false",
  "spark.sql.parquet.int96AsTimestamp": "true",
  "spark.sql.parquet.datetimeRebaseModeInRead": "CORRECTED",
  "spark.sql.parquet.int96RebaseModeInRead": "CORRECTED",
  "spark.sql.legacy.parquet.returnNullStructIfAllFieldsMissing": "false",
  // Writing
  "spark.sql.parquet.datetimeRebaseModeInWrite": "CORRECTED",
  "spark.sql.parquet.int96RebaseModeInWrite": "CORRECTED",
  "spark.sql.parquet.writeLegacyFormat": "false",
  "spark.sql.legacy.nullValueWrittenAsQuotedEmptyStringCsv": "false",
  "spark.sql.storeAssignmentPolicy": "ANSI",
  "spark.sql.sources.partitionOverwriteMode": "STATIC",
  "spark.sql.legacy.allowNonEmptyLocationInCTAS": "false",
}

/**
 * Spark 4.0 and 4.1 compute a repeated part of a CASE ahead of its guard, if the CASE comes first in
 * an AND or an OR. 4.3 does not.
 */
export function versionSettings(version: string): Settings {
  const [major, minor] = version.split(".").map(Number)
  return major === 4 && minor < 3 ? { "spark.sql.subexpressionElimination.enabled": "false" } : {}
}

/** Whether any field of the message, however deep, passes the test. */
const holds = (message: unknown, test: (name: string, value: unknown) => boolean): boolean =>
  typeof message === "object" &&
  message !== null &&
  !ArrayBuffer.isView(message) &&
  Object.entries(message).some(([name, value]) => test(name, value) || holds(value, test))

const nothing = (): boolean => false

/**
 * A service may not let a session change these. Each says what could then give a wrong result, and
 * only that is refused. Without the others, a query gives the right result or fails.
 */
export const neededOnlyBy: Readonly<Record<string, (operation: Operation) => boolean>> = {
  "spark.sql.variable.substitute": (operation) =>
    holds(operation, (_, value) => typeof value === "string" && value.includes("${")),
  "spark.sql.sources.partitionColumnTypeInference.enabled": (operation) =>
    holds(operation, (name) => name === "dataSource"),
  "spark.sql.subexpressionElimination.skipForShortcutExpr": nothing,
  "spark.sql.subexpressionElimination.enabled": nothing,
  "spark.sql.codegen.wholeStage.union.enabled": nothing,
  "spark.sql.lateralColumnAlias.enableImplicitResolution": nothing,
  "spark.sql.parquet.outputTimestampType": nothing,
  "spark.sql.legacy.javaCharsets": nothing,
  "spark.sql.analyzer.maxIterations": nothing,
  "spark.sql.ansi.enforceReservedKeywords": nothing,
  "spark.sql.crossJoin.enabled": nothing,
  "spark.sql.error.messageFormat": nothing,
  "spark.sql.connect.enrichError.enabled": nothing,
  "spark.sql.sources.useV1SourceList": nothing,
}

/** Whether our value may be assumed where it can be neither read nor set: it is Spark's default. */
export const isAssumable = (key: string): boolean =>
  key !== "spark.sql.session.timeZone" && !Object.hasOwn(neededOnlyBy, key)

/** Spark ignores the case of these values. Etc/UTC is not UTC, as a date pattern can print the name. */
export const meansTheSame = (a: string, b: string): boolean =>
  a.trim().toLowerCase() === b.trim().toLowerCase()
