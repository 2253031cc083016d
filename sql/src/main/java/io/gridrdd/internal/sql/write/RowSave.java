package io.gridrdd.internal.sql.write;

import io.gridrdd.internal.sql.codec.RowEncoder;
import io.gridrdd.internal.sql.schema.Column;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.table.ResolvedTable;
import io.gridrdd.internal.wire.Projection;
import io.gridrdd.internal.write.PriorRead;
import io.gridrdd.internal.write.WriteOptions;
import io.gridrdd.internal.write.WritePlan;
import java.util.List;
import java.util.Set;

/**
 * The plan of one save of rows to a row table or an application's region. Batch saves, overwrites
 * and streams all make one.
 */
final class RowSave {
  private final ResolvedTable target;
  private final RowEncoder encoder;
  private final WritePlan.Builder plan;

  /**
   * Checks a save before any row is written.
   *
   * @param filledIn the columns that the job did not give, and that hold only nulls or defaults
   * @param hasKeyFunction whether a function gives the keys, and not the columns
   */
  RowSave(ResolvedTable target, Set<String> filledIn, boolean overwrites, boolean hasKeyFunction) {
    this.target = target;
    TableColumns columns = target.table().columns();
    WriteOptions options = WriteChecks.optionsOf(target);
    plan = WritePlan.save(target.region(), options);
    if (overwrites) {
      plan.overwriting();
    }
    if (columns.areRaw()) {
      encoder = new RowEncoderFactory(target).ofRaw();
      return;
    }
    boolean isApplications = target instanceof ResolvedTable.ApplicationRegion;
    encoder =
        new RowEncoderFactory(target)
            .encoder(
                hasKeyFunction ? null : WriteChecks.checkedKeys(target),
                true,
                column ->
                    options.fields().of(column.field().name()) != null
                        && !(isApplications
                            && !columns.hasWholeValue()
                            && filledIn.contains(column.name())),
                !options.replaces())
            .forNewRows(options.skipsNulls());
    if (isApplications) {
      plan.ofColumns(RegionForm.columnsOf(columns, encoder.template()));
    } else if (!filledIn.isEmpty() && !columns.hasWholeValue()) {
      plan.updatingOnly(givenFields(columns, filledIn));
    }
    WriteChecks.whyNoInserts(target).or(encoder::whyNoInserts).ifPresent(plan::refusingInserts);
  }

  private static Projection givenFields(TableColumns columns, Set<String> filledIn) {
    Projection given = Projection.NOTHING;
    for (Column column : columns.all()) {
      if (!TableColumns.isKey(column) && !filledIn.contains(column.name())) {
        given = given.with(List.of(column.field().name()));
      }
    }
    return given;
  }

  ResolvedTable target() {
    return target;
  }

  RowEncoder encoder() {
    return encoder;
  }

  /** Returns the plan for the tasks, given the reads that the rows come from. */
  WritePlan planAfter(List<PriorRead> reads) {
    return plan.after(reads).build();
  }
}
