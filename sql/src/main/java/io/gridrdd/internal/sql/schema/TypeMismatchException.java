package io.gridrdd.internal.sql.schema;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.mapping.NameSuggestions;
import io.gridrdd.internal.stored.OpaqueValue;
import org.jspecify.annotations.Nullable;

/**
 * A stored value that its column cannot hold. Users never see it: a reader catches it and throws a
 * {@link GridDataException} that also names the key and the region.
 */
public final class TypeMismatchException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int MAX_QUOTED_LENGTH = 80;

  public TypeMismatchException(String column, @Nullable Object stored, String type) {
    super(
        "field "
            + column
            + " holds "
            + quote(stored)
            + (stored instanceof OpaqueValue
                ? ", which GridRDD does not know how to show. Leave the column out, register a"
                    + " GridConverter for the class, or give a schema in which it is a STRING to"
                    + " get its toString."
                : stored instanceof java.sql.Date && type.startsWith("DATE")
                    ? ", which is not the midnight of one certain day. Run the executors in the"
                        + " time zone of the application that wrote it, or make the column a"
                        + " TIMESTAMP."
                    : ", which does not fit "
                        + type
                        + ". Give the column a type that holds it, such as STRING."));
  }

  private static String quote(@Nullable Object stored) {
    return stored == null
        ? "null"
        : NameSuggestions.shorten(ScalarType.text(stored), MAX_QUOTED_LENGTH);
  }
}
