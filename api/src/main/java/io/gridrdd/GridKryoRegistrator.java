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
 * Lets Spark's Kryo serializer handle records, the JDK's immutable collections and GridRDD's
 * results. An application that uses Kryo needs it to shuffle or collect such objects.
 *
 * <pre>{@code
 * SparkConf conf =
 *     new SparkConf()
 *         .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
 *         .set("spark.kryo.registrator", "io.gridrdd.GridKryoRegistrator");
 * }</pre>
 */
public final class GridKryoRegistrator implements KryoRegistrator {
  /** Spark calls this constructor when {@code spark.kryo.registrator} names the class. */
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
