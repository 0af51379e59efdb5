// A function of `F` has its own name in snake case. These tables hold what Spark calls otherwise.

export const snakeCase = (name: string): string =>
  name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)

/** Spark's other names for functions. */
export const synonyms = {
  any: "bool_or",
  array_agg: "collect_list",
  array_size: "size",
  cardinality: "size",
  ceiling: "ceil",
  char: "chr",
  char_length: "length",
  character_length: "length",
  curdate: "current_date",
  endswith: "ends_with",
  every: "bool_and",
  first_value: "first",
  last_value: "last",
  lcase: "lower",
  len: "length",
  map: "create_map",
  negative: "negate",
  now: "current_timestamp",
  power: "pow",
  printf: "format_string",
  regexp: "rlike",
  regexp_like: "rlike",
  sha: "sha1",
  sign: "signum",
  some: "bool_or",
  startswith: "starts_with",
  std: "stddev",
  substr: "substring",
  timestampadd: "timestamp_add",
  timestampdiff: "timestamp_diff",
  to_unix_timestamp: "unix_timestamp",
  ucase: "upper",
} as const

/** The functions of `F` that SQL writes as syntax, or not at all. */
export const callbackOnly: readonly string[] = ["and", "or", "when", "lit", "broadcast"]

/** The functions that need no brackets, unless a column has the name. */
export const withoutBrackets = ["current_date", "current_timestamp"] as const

/** The function for each unit of `extract`. Its seconds are a decimal, which no function gives. */
export const extractors = {
  YEAR: "year",
  QUARTER: "quarter",
  MONTH: "month",
  WEEK: "weekofyear",
  DAY: "day",
  DAYOFWEEK: "dayofweek",
  DOW: "dayofweek",
  DOY: "dayofyear",
  HOUR: "hour",
  MINUTE: "minute",
} as const

/** The type for each of SQL's names that takes no size. Each is also a function that casts. */
export const typeNames = {
  boolean: "boolean",
  int: "int",
  integer: "int",
  long: "long",
  bigint: "bigint",
  double: "double",
  decimal: "decimal(10,0)",
  dec: "decimal(10,0)",
  numeric: "decimal(10,0)",
  string: "string",
  binary: "binary",
  date: "date",
  timestamp: "timestamp",
} as const

/** The aggregates that refuse `DISTINCT`: it makes their result undefined, or no engine supports it. */
export const neverDistinct = ["first", "last", "mode", "corr", "min_by", "max_by"] as const
