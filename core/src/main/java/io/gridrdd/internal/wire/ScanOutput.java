package io.gridrdd.internal.wire;

import io.gridrdd.internal.condition.Aggregate;
import io.gridrdd.internal.condition.ConditionCodec;
import io.gridrdd.internal.condition.Operand.Field;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.io.Serializable;
import java.util.List;

/** What a scan does with the entries that it selects. */
public sealed interface ScanOutput extends Serializable {
  /** The kinds, for the wire. */
  enum Kind {
    ROWS,
    TALLY,
    CENSUS,
    GROUPS,
    TOP,
    DELETE,
    QUERY
  }

  void write(ByteSink out);

  static ScanOutput read(ByteSource in) {
    return switch (in.readEnum(Kind.class)) {
      case ROWS -> Rows.read(in);
      case TALLY -> new CountByType(in.readBoolean());
      case CENSUS -> new InferTypes(in.readInt());
      case GROUPS ->
          new PartialAggregate(
              in.readList(() -> readField(in)),
              in.readList(
                  () ->
                      new Aggregate(
                          in.readEnum(Aggregate.Function.class),
                          in.readBoolean() ? readField(in) : null,
                          in.readInt())));
      case TOP ->
          new TopN(
              Rows.read(in),
              in.readList(() -> new SortKey(readField(in), in.readBoolean(), in.readBoolean())),
              in.readInt());
      case DELETE -> new Delete();
      case QUERY -> new Query(OqlRequest.read(in));
    };
  }

  private static Field readField(ByteSource in) {
    if (ConditionCodec.readOperand(in) instanceof Field field) {
      return field;
    }
    throw ByteSource.damaged("a field was expected");
  }

  /**
   * A row for each entry.
   *
   * @param maxPerBucket for a sample or a limit, the number of sure matches after which a bucket
   *     counts as read
   */
  record Rows(boolean withKeys, Projection projection, int maxPerBucket) implements ScanOutput {
    public Rows(boolean withKeys, Projection projection) {
      this(withKeys, projection, Integer.MAX_VALUE);
    }

    private static Rows read(ByteSource in) {
      return new Rows(in.readBoolean(), Projection.read(in), in.readInt());
    }

    @Override
    public void write(ByteSink out) {
      out.writeEnum(Kind.ROWS);
      writeBody(out);
    }

    private void writeBody(ByteSink out) {
      out.writeBoolean(withKeys);
      projection.write(out);
      out.writeInt(maxPerBucket);
    }
  }

  /**
   * For each type, one row with just enough bytes to tell its class and the number of entries that
   * it stands for. Entries that the server cannot judge are sent whole, as in all that follow.
   */
  record CountByType(boolean withKeys) implements ScanOutput {
    @Override
    public void write(ByteSink out) {
      out.writeEnum(Kind.TALLY);
      out.writeBoolean(withKeys);
    }
  }

  /** One row for each page, whose value is a byte array with the {@link TypeNode} of all values. */
  record InferTypes(int maxPerBucket) implements ScanOutput {
    @Override
    public void write(ByteSink out) {
      out.writeEnum(Kind.CENSUS);
      out.writeInt(maxPerBucket);
    }
  }

  /** Partial aggregates: rows whose value is a list of a group's fields, then its aggregates. */
  record PartialAggregate(List<Field> groupBy, List<Aggregate> aggregates) implements ScanOutput {
    @Override
    public void write(ByteSink out) {
      out.writeEnum(Kind.GROUPS);
      out.writeList(groupBy, field -> ConditionCodec.writeOperand(field, out));
      out.writeList(
          aggregates,
          aggregate -> {
            out.writeEnum(aggregate.function());
            out.writeBoolean(aggregate.field() != null);
            if (aggregate.field() != null) {
              ConditionCodec.writeOperand(aggregate.field(), out);
            }
            out.writeInt(aggregate.maxIntegerDigits());
          });
    }
  }

  /** A field to sort by. */
  record SortKey(Field field, boolean descending, boolean nullsFirst) implements Serializable {}

  /**
   * The rows of the first entries in an order, for each part of a bucket; themselves in no order.
   */
  record TopN(Rows rows, List<SortKey> order, int count) implements ScanOutput {
    @Override
    public void write(ByteSink out) {
      out.writeEnum(Kind.TOP);
      rows.writeBody(out);
      out.writeList(
          order,
          key -> {
            ConditionCodec.writeOperand(key.field(), out);
            out.writeBoolean(key.descending());
            out.writeBoolean(key.nullsFirst());
          });
      out.writeInt(count);
    }
  }

  /** Removes each entry if it is still what was selected. One row's weight counts them. */
  record Delete() implements ScanOutput {
    @Override
    public void write(ByteSink out) {
      out.writeEnum(Kind.DELETE);
    }
  }

  /** In place of a scan, the results of OQL on each whole bucket. */
  record Query(OqlRequest oql) implements ScanOutput {
    @Override
    public void write(ByteSink out) {
      out.writeEnum(Kind.QUERY);
      oql.write(out);
    }
  }
}
