package io.gridrdd.internal.wire;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a job's value is combined with the stored value that it is written over.
 *
 * @param fields the fields to write, of those that the job's value has
 * @param keepsOtherFields false for an overwrite, which keeps only the stored value's form
 * @param columns the columns, if the values are rows for an application's region, or objects that
 *     were made from its rows
 * @param views the classes that the job fills by field name from objects of other classes
 * @param selects the reads that may have left fields of the job's values empty
 */
public record MergeRule(
    Projection fields,
    boolean keepsOtherFields,
    boolean skipsNulls,
    @Nullable ColumnForm columns,
    List<String> views,
    List<Projection> selects)
    implements Serializable {
  /** Writes all the fields that the job's value has. */
  public static final MergeRule DEFAULT =
      new MergeRule(Projection.WHOLE, true, false, null, List.of(), List.of());
}
