package stickbreak.core.internal.mixture.model;

import com.fasterxml.jackson.annotation.JsonProperty;

/** What a column holds, for a reader. A date is a number of seconds since 1970. */
public enum ColumnKind {
  @JsonProperty("number")
  NUMBER,
  @JsonProperty("date")
  DATE,
  @JsonProperty("category")
  CATEGORY,
  @JsonProperty("text")
  TEXT
}
