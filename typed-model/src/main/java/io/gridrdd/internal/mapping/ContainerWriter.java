package io.gridrdd.internal.mapping;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.SerializedTimeCodec;
import io.gridrdd.internal.stored.StoredCollection;
import io.gridrdd.internal.stored.StoredMap;
import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/**
 * Writes collections, maps and object arrays in Geode's serialized forms. It calls the {@link
 * ObjectWriter} to write each item.
 */
final class ContainerWriter {
  private final ObjectWriter itemWriter;

  ContainerWriter(ObjectWriter itemWriter) {
    this.itemWriter = itemWriter;
  }

  /**
   * Writes a container with its type code. Returns false, having written nothing, if the value is
   * not one that is stored as its items.
   */
  boolean tryWrite(Object value, ByteSink out) {
    int code = StoredContainerTypes.codeOf(value);
    if (value instanceof StoredCollection stored) {
      writeHeader(stored.code(), stored.items().size(), null, out);
      if (stored.code() == DsCode.OBJECT_ARRAY) {
        writeComponentClass(String.valueOf(stored.detail()), out);
      }
      stored.items().forEach(item -> itemWriter.write(item, out));
    } else if (value instanceof StoredMap stored) {
      writeHeader(stored.code(), stored.keys().size(), null, out);
      for (int i = 0; i < stored.keys().size(); i++) {
        itemWriter.write(stored.keys().get(i), out);
        itemWriter.write(stored.values().get(i), out);
      }
    } else if (value instanceof Object[] array) {
      out.writeByte(DsCode.OBJECT_ARRAY);
      writeObjectArray(array, out);
    } else if (value instanceof Collection<?> items && code != StoredContainerTypes.NONE) {
      writeHeader(
          code,
          items.size(),
          items instanceof SortedSet<?> sorted ? sorted.comparator() : null,
          out);
      items.forEach(item -> itemWriter.write(item, out));
    } else if (value instanceof Map<?, ?> map && code != StoredContainerTypes.NONE) {
      writeHeader(
          code,
          map.size(),
          map instanceof SortedMap<?, ?> sorted ? sorted.comparator() : null,
          out);
      map.forEach(
          (key, item) -> {
            itemWriter.write(key, out);
            itemWriter.write(item, out);
          });
    } else {
      return false;
    }
    return true;
  }

  /** Writes an array without its type code, as a PDX field holds it. */
  void writeObjectArray(@Nullable Object @Nullable [] array, ByteSink out) {
    out.writeLength(array == null ? -1 : array.length);
    if (array != null) {
      writeComponentClass(array.getClass().getComponentType().getName(), out);
      for (Object item : array) {
        itemWriter.write(item, out);
      }
    }
  }

  private static void writeComponentClass(String className, ByteSink out) {
    out.writeByte(DsCode.CLASS);
    out.writeString(className);
  }

  private static void writeHeader(int code, int size, @Nullable Comparator<?> order, ByteSink out) {
    out.writeByte(code);
    out.writeLength(size);
    if (code == DsCode.TREE_SET || code == DsCode.TREE_MAP) {
      if (order == null) {
        out.writeByte(DsCode.NULL);
      } else {
        SerializedTimeCodec.writeSerialized(order, out);
      }
    }
  }
}
