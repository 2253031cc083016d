package io.gridrdd.internal.server;

import io.gridrdd.internal.stored.Limits;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.wire.OqlRequest;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Writes the results of an OQL query to a page, one row for each. */
public final class QueryResults {
  private final PageTypes types;
  private final RowOutput output;
  private List<String> columns = List.of();

  QueryResults(PageTypes types, RowOutput output) {
    this.types = types;
    this.output = output;
  }

  /**
   * Sets the column names of the rows that follow, and adds a suffix to a repeated name. The page
   * gets the row type even if there are no rows, so that an empty result still has a schema.
   */
  public void columns(List<String> names) {
    Set<String> distinct = new LinkedHashSet<>();
    names.forEach(
        name -> distinct.add(distinct.contains(name) ? name + "_" + (distinct.size() + 1) : name));
    columns = List.copyOf(distinct);
    PdxShape shape = PageTypes.shapeOf(OqlRequest.ROW_CLASS, columns);
    output.types().add(types.localId(shape), shape);
  }

  /** Returns the size in bytes of the results so far. */
  public int size() {
    return output.size();
  }

  public void addRow(List<byte[]> storedValues) {
    add(types.record(OqlRequest.ROW_CLASS, columns, storedValues));
  }

  public void add(byte[] stored) {
    output.writeResult(stored, 1);
    Limits.check(
        "The size in bytes of one server's OQL results",
        output.size(),
        Limits.VALUE_BYTES,
        "Narrow the query, or read the region as a table.");
  }
}
