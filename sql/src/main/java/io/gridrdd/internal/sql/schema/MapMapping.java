package io.gridrdd.internal.sql.schema;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.StoredMap;
import java.util.Arrays;
import java.util.HashSet;
import org.apache.spark.sql.catalyst.util.ArrayBasedMapData;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.catalyst.util.MapData;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MapType;
import org.jspecify.annotations.Nullable;

/** MAP, which shows any map, or an object by its fields, and is stored as a HashMap. */
record MapMapping(DataType type, VectorType vectorType, ArrayMapping keys, ArrayMapping values)
    implements ColumnMapping {
  static @Nullable ColumnMapping find(DataType type) {
    return type instanceof MapType map
        ? new MapMapping(
            map,
            VectorType.NESTED,
            ArrayMapping.of(DataTypes.createArrayType(map.keyType())),
            ArrayMapping.of(DataTypes.createArrayType(map.valueType())))
        : null;
  }

  @Override
  public @Nullable Object read(Column column, Object stored) {
    StoredMap map = StoredMap.entriesOf(stored);
    if (map == null) {
      return null;
    }
    GenericArrayData shown = ArrayMapping.readAll(column.children().get(0), map.keys());
    // Distinct stored keys, such as 1 and "1", may convert to one value. Spark would drop an entry.
    boolean areDistinct =
        map.keys().stream().allMatch(String.class::isInstance)
            || new HashSet<>(Arrays.asList(shown.array())).size() == map.keys().size();
    return areDistinct
        ? new ArrayBasedMapData(shown, ArrayMapping.readAll(column.children().get(1), map.values()))
        : null;
  }

  @Override
  public Object write(Object value) {
    MapData map = (MapData) value;
    return new StoredMap(
        DsCode.HASH_MAP,
        null,
        keys.write(map.keyArray()).items(),
        values.write(map.valueArray()).items());
  }

  @Override
  public void writeParts(Object value, ByteSink out) {
    keys.writeParts(((MapData) value).keyArray(), out);
    values.writeParts(((MapData) value).valueArray(), out);
  }

  @Override
  public Object readParts(ByteSource in) {
    ArrayData allKeys = keys.readParts(in);
    ArrayData allValues = values.readParts(in);
    if (allKeys.numElements() != allValues.numElements()) {
      throw ByteSource.damaged("a map does not have a value for each key");
    }
    return new ArrayBasedMapData(allKeys, allValues);
  }
}
