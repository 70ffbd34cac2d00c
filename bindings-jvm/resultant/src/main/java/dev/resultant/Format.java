package dev.resultant;

/** The format of a text in which {@link Result#locate(String, String, Format)} finds paths. */
public enum Format {
    /** JSON, with comments and trailing commas allowed: {@code .json}, {@code .jsonc}. */
    JSON,
    /** JSON Lines: {@code .jsonl}, {@code .ndjson}. A path starts with the index of a line that is not blank. */
    JSONL,
    /** YAML: {@code .yaml}, {@code .yml}. If there are several documents, a path starts with the index of one. */
    YAML,
    /** TOML: {@code .toml}. */
    TOML,
    /** CSV: {@code .csv}, {@code .tsv}. A path is the index of a record, and then a column's name or number. */
    CSV
}
