package io.gridrdd.internal.sql.write;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.sql.codec.RowEncoder;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.write.RowWriter;
import io.gridrdd.internal.write.TaskWriter;
import java.util.Objects;
import org.apache.spark.sql.catalyst.InternalRow;
import org.jspecify.annotations.Nullable;

/**
 * Applies the rows of a change stream as saves and removals. Besides upsert and delete, it accepts
 * the change types of Delta Lake's change feed. Each task has its own copy.
 */
final class ChangeSaver implements RowWriter<InternalRow> {
  private static final long serialVersionUID = 1L;
  private static final Object IGNORED = "";

  private final ChangeColumns columns;
  private final RowEncoder encoder;
  private final RowSaver saver;
  private final boolean mayResync;
  private boolean isResync;
  private transient @Nullable InternalRow stored;

  /** The key and the commit of the last saved row. */
  private transient @Nullable String lastSaved;

  /** Creates the writer. A resync is refused unless all the stream's rows come from one source. */
  ChangeSaver(ChangeColumns columns, RowEncoder encoder, boolean mayResync) {
    this.columns = columns;
    this.encoder = encoder;
    this.mayResync = mayResync;
    saver = new RowSaver(encoder, columns.stored(), null);
  }

  /**
   * Whether the rows so far stand for the whole source, so that all other keys are to be removed.
   */
  boolean isResync() {
    return isResync;
  }

  @Override
  public Object keyOf(InternalRow row) {
    if (columns.isOfResync(row) && !mayResync) {
      throw StatementErrors.resyncOfAUnion();
    }
    isResync |= columns.isOfResync(row);
    String type = columns.typeOf(row);
    // The only delete in a resync batch is a marker without a key.
    if (type.equals(TableColumns.DELETE) && columns.isOfResync(row)) {
      return IGNORED;
    }
    stored = columns.storedPartOf(row);
    if (type.equals(TableColumns.DELETE) && encoder.lacksKey(stored)) {
      throw StatementErrors.deleteWithoutItsKey();
    }
    return encoder.keyOf(stored);
  }

  @Override
  public void write(InternalRow row, Object key, TaskWriter out) {
    if (isResync) {
      out.listingKeys();
    }
    switch (columns.typeOf(row)) {
      case TableColumns.UPSERT, "insert", "update_postimage" -> {
        lastSaved = changeOf(row);
        saver.write(requireNonNull(stored), key, out);
      }
      case TableColumns.DELETE -> {
        if (!columns.isOfResync(row)) {
          out.remove(key);
        }
      }
      case "update_preimage" -> {
        if (columns.order() == null) {
          throw StatementErrors.changesWithoutOrder();
        }
        // Unless the same commit has given this key a row, the update has changed the row's key.
        if (!Objects.equals(changeOf(row), lastSaved)) {
          out.remove(key);
        }
      }
      default -> throw StatementErrors.unknownChangeType(columns.typeOf(row));
    }
  }

  private @Nullable String changeOf(InternalRow row) {
    ChangeColumns.Order order = columns.order();
    return order == null ? null : order.changeOf(row);
  }

  @Override
  public String describe(InternalRow row) {
    return saver.describe(columns.storedPartOf(row));
  }
}
