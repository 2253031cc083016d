package io.gridrdd.internal.rdd;

import com.google.common.primitives.Primitives;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import scala.collection.JavaConverters;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;

/**
 * Converts between Java and Scala collections. It uses the deprecated {@code JavaConverters}, which
 * both Scala 2.12 and 2.13 have.
 */
@SuppressWarnings("deprecation")
public final class ScalaBridge {
  private ScalaBridge() {}

  public static <T> ClassTag<T> tagOf(Class<?> type) {
    return ClassTag$.MODULE$.apply(Primitives.wrap(type));
  }

  public static <T> scala.collection.immutable.List<T> toScala(List<T> list) {
    return JavaConverters.asScalaBuffer(list).toList();
  }

  static <T> scala.collection.Iterator<T> toScala(Iterator<T> iterator) {
    return JavaConverters.asScalaIterator(iterator);
  }

  public static <T> Iterator<T> toJava(scala.collection.Iterator<T> iterator) {
    return JavaConverters.asJavaIterator(iterator);
  }

  public static <K, V> Map<K, V> toJava(scala.collection.Map<K, V> map) {
    return JavaConverters.mapAsJavaMap(map);
  }
}
