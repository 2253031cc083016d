package io.gridrdd.internal.wire;

import io.gridrdd.GridException;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.Limits;
import io.gridrdd.internal.stored.ScalarWriter;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs OQL on a whole region. The reply is one page, with a row for each result. */
public record OqlRequest(String text, List<@Nullable Object> parameters)
    implements Request<Page>, Serializable {
  /**
   * The class name of the PDX type that holds a result with several columns. The type exists only
   * in the page, and is not registered with the grid.
   */
  public static final String ROW_CLASS = "oql.Row";

  public OqlRequest {
    Limits.check(
        "The length of a query",
        text.length(),
        Limits.CONDITION_CHARACTERS,
        "Bind long lists as parameters.");
  }

  /**
   * Returns a parameter in the form in which it is sent: a scalar, or a list of scalars.
   *
   * @throws GridException if the parameter is anything else
   */
  public static @Nullable Object checked(@Nullable Object parameter, int position) {
    List<?> items =
        parameter instanceof Collection<?> collection
            ? new ArrayList<>(collection)
            : Collections.singletonList(parameter);
    for (Object item : items) {
      if (!ScalarWriter.tryWrite(item, new ByteSink())) {
        throw new GridException(
            String.format(
                "Parameter $%s holds a %s. Give a string, number, boolean, date or time, or a"
                    + " collection of those.",
                position, item.getClass().getName()));
      }
    }
    return parameter instanceof Collection ? items : parameter;
  }

  @Override
  public Access access() {
    return Access.READ;
  }
}
