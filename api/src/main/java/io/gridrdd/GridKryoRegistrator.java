package io.gridrdd;

import com.esotericsoftware.kryo.Kryo;
import io.gridrdd.internal.rdd.ImmutableCollectionSerializers;
import io.gridrdd.internal.rdd.RecordSerializer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import org.apache.spark.api.java.Optional;
import org.apache.spark.serializer.KryoRegistrator;

/**
 * Makes records, the JDK's immutable collections and GridRDD's results work under Spark's Kryo. Set
 * {@code spark.kryo.registrator=io.gridrdd.GridKryoRegistrator}.
 */
public final class GridKryoRegistrator implements KryoRegistrator {
  /** Spark calls this. */
  public GridKryoRegistrator() {}

  @Override
  public void registerClasses(Kryo kryo) {
    kryo.addDefaultSerializer(Record.class, RecordSerializer.class);
    ImmutableCollectionSerializers.register(kryo);
    List.of(
            SaveResult.class,
            Optional.class,
            ArrayList.class,
            LinkedList.class,
            LinkedHashSet.class,
            LinkedHashMap.class,
            byte[][].class,
            Object[].class)
        .forEach(kryo::register);
  }
}
