package io.gridrdd.internal.write;

import io.gridrdd.GridException;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.mapping.StoredTrees;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.OpaqueValue;
import io.gridrdd.internal.stored.OpaqueValueReader;
import io.gridrdd.internal.stored.PrimitiveArrayCodec;
import io.gridrdd.internal.stored.StoredClass;
import io.gridrdd.internal.stored.StoredCollection;
import io.gridrdd.internal.stored.StoredMap;
import io.gridrdd.internal.stored.TypeLookup;
import io.gridrdd.internal.stored.ValueReader;
import io.gridrdd.internal.wire.BuildKeysRequest;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Shows a key or a value in a message, or in the record of a rejected row. */
public final class ValueText {
  private ValueText() {}

  static String ofStored(byte[] stored, TypeLookup types) {
    Map<String, Object> parts = BuildKeysRequest.fieldsIn(stored);
    try {
      return parts != null
          ? parts.toString()
          : of(StoredTrees.reader(types).read(new ByteSource(stored)));
    } catch (GridException lacksItsClass) {
      return "(an object of class "
          + StoredClass.nameOf(
              new ByteSource(stored), new ValueReader(types, OpaqueValueReader.NONE))
          + ")";
    }
  }

  /** Shows an object by its fields, unless its class has a text of its own. */
  public static String ofObject(@Nullable Object value) {
    String text = String.valueOf(value);
    return value != null && text.startsWith(value.getClass().getName() + "@")
        ? of(StoredTrees.of(value))
        : text;
  }

  /** Shows a stored tree. */
  public static String of(@Nullable Object tree) {
    StoredMap map = StoredMap.entriesOf(tree);
    if (map != null) {
      return IntStream.range(0, map.keys().size())
          .mapToObj(i -> of(map.keys().get(i)) + "=" + of(map.values().get(i)))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    if (tree instanceof StoredCollection list) {
      return list.items().stream().map(ValueText::of).collect(Collectors.joining(", ", "[", "]"));
    }
    if (tree instanceof byte[] bytes) {
      return HexFormat.of().formatHex(bytes);
    }
    if (tree != null && tree.getClass().isArray()) {
      return PrimitiveArrayCodec.itemsOf(tree).toString();
    }
    return tree instanceof OpaqueValue opaque
        ? opaque.original().toString()
        : tree == null ? "null" : ScalarType.text(tree);
  }
}
