package io.gridrdd.internal.wire;

import io.gridrdd.GridException;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.Limits;
import io.gridrdd.internal.stored.ScalarWriter;
import io.gridrdd.internal.stored.ValueReader;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs OQL on a whole region. The reply is one page, with a row for each result. */
public record OqlRequest(String text, List<@Nullable Object> parameters)
    implements Request<Page>, Serializable {
  /**
   * The class name of the PDX type that holds a result with several columns. The type exists only
   * in the page, and is not registered with the grid.
   */
  public static final String ROW_CLASS = "oql.Row";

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
            "Parameter $"
                + position
                + " holds a "
                + item.getClass().getName()
                + ". Give a string, number, boolean, date or time, or a collection of those.");
      }
    }
    return parameter instanceof Collection ? items : parameter;
  }

  static OqlRequest read(ByteSource in) {
    String text = in.readString();
    Limits.check(
        "The length of a query",
        text.length(),
        Limits.CONDITION_CHARACTERS,
        "Bind long lists as parameters.");
    return new OqlRequest(text, readValues(in));
  }

  private static List<@Nullable Object> readValues(ByteSource in) {
    List<@Nullable Object> values = new ArrayList<>();
    for (int left = in.checkCount(in.readLength(), 2); left > 0; left--) {
      values.add(
          in.readBoolean()
              ? in.readList(() -> Optional.ofNullable(ValueReader.readScalar(in))).stream()
                  .map(item -> item.orElse(null))
                  .toList()
              : ValueReader.readScalar(in));
    }
    return values;
  }

  @Override
  public void write(ByteSink out) {
    out.writeString(text);
    out.writeList(
        parameters,
        parameter -> {
          out.writeBoolean(parameter instanceof List);
          if (parameter instanceof List<?> items) {
            out.writeList(items, item -> ScalarWriter.write(item, out));
          } else {
            ScalarWriter.write(parameter, out);
          }
        });
  }

  @Override
  public Operation operation() {
    return Operation.OQL;
  }

  @Override
  public Access access() {
    return Access.READ;
  }

  @Override
  public Page readReply(ByteSource in) {
    return Page.read(in);
  }
}
