package io.gridrdd.internal.rdd;

import io.gridrdd.GridException;
import io.gridrdd.internal.mapping.EntityAnnotations;
import io.gridrdd.internal.mapping.Property;
import io.gridrdd.internal.read.ReadSpec;
import io.gridrdd.internal.wire.Projection;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * Reads the {@code @GridKey} of an RDD's elements. It refuses an element whose key field a {@code
 * select} may have left null or zero, as that would silently address the wrong entry.
 *
 * @param selectsWithoutKey the projected reads among the RDD's ancestors that omit the key field
 */
public record AnnotatedKeys(List<ReadSpec> selectsWithoutKey) implements Serializable {
  /**
   * Inspects an RDD's ancestors, and throws on the driver if the RDD itself omits the key field.
   */
  public static AnnotatedKeys of(JavaRDD<?> elements) {
    if (elements.rdd() instanceof ScanRdd<?> scan && lacksKey(scan.spec())) {
      throw refusal(scan.spec());
    }
    return new AnnotatedKeys(
        RddAncestry.of(elements.rdd()).projectedSpecs().stream()
            .filter(AnnotatedKeys::lacksKey)
            .toList());
  }

  private static boolean lacksKey(ReadSpec spec) {
    Property key = EntityAnnotations.of(spec.type().valueClass()).keyField();
    return spec.isProjected()
        && (key == null || !Projection.WHOLE.equals(spec.projection().of(key.name())));
  }

  private static GridException refusal(ReadSpec spec) {
    Property key = EntityAnnotations.of(spec.type().valueClass()).keyField();
    return RddErrors.keysNotSelected(spec.type().valueClass(), key);
  }

  /**
   * Returns the element's key. Throws if its class has none, or a select may have left it empty.
   */
  public @Nullable Object keyOf(@Nullable Object element) {
    if (element == null) {
      return null;
    }
    for (ReadSpec select : selectsWithoutKey) {
      if (select.type().valueClass().isInstance(element)
          && new UnselectedFields(element, select.projection()).areAllEmpty()) {
        throw refusal(select);
      }
    }
    return EntityAnnotations.of(element.getClass()).keyOf(element);
  }

  /** Returns the element's key, or the element itself if its class has no {@code @GridKey}. */
  public @Nullable Object keyOrSelf(@Nullable Object element) {
    return element != null && EntityAnnotations.of(element.getClass()).hasKey()
        ? keyOf(element)
        : element;
  }
}
