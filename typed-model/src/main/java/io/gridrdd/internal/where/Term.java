package io.gridrdd.internal.where;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** An operand in the text of a condition: a field path, a literal or a {@code ?}. */
sealed interface Term extends Serializable {
  record Path(EntryType.ResolvedField resolved) implements Term {}

  record Constant(@Nullable Object value) implements Term {}

  /** A {@code ?}, counted from 0. */
  record Placeholder(int position) implements Term {}
}
