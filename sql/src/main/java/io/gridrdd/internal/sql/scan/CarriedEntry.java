package io.gridrdd.internal.sql.scan;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.mapping.RawValue;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.Code;
import io.gridrdd.internal.stored.TypeCollector;
import io.gridrdd.internal.stored.TypeTable;
import java.util.stream.Stream;

/** An entry as it was read, which the hidden column carries to the statement that changes it. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record CarriedEntry(byte[] key, byte[] value, TypeTable types) {
  public static CarriedEntry at(EntryScan scan) {
    byte[] key = scan.row().key().readRest();
    byte[] value = scan.row().value().readRest();
    TypeCollector used = new TypeCollector(scan.types());
    Stream.of(key, value).forEach(bytes -> used.collect(bytes, 0, bytes.length));
    return new CarriedEntry(key, value, used.table());
  }

  public static CarriedEntry of(byte[] column) {
    ByteSource in = new ByteSource(column);
    return new CarriedEntry(in.readSized(), in.readSized(), TypeTable.read(in));
  }

  byte[] toColumn() {
    ByteSink out = new ByteSink();
    out.writeSized(key);
    out.writeSized(value);
    types.write(out);
    return out.toBytes();
  }

  public Object keyTree() {
    return requireNonNull(EntryScan.treeReader(types).read(new ByteSource(key)));
  }

  public Object valueTree() {
    return requireNonNull(EntryScan.treeReader(types).read(new ByteSource(value)));
  }

  /**
   * The key to write under: a plain one, whose bucket needs no call to find, or else the stored
   * bytes.
   */
  public Object keyToWrite() {
    return Code.isLeaf(key[0]) ? keyTree() : new RawValue(key);
  }
}
