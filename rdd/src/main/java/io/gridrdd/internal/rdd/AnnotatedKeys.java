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
 * Takes the {@code @GridKey} of an RDD's elements, unless a select may have left it empty.
 *
 * @param selectsWithoutKey the selects among the RDD's ancestors that do not read the key field
 */
public record AnnotatedKeys(List<ReadSpec> selectsWithoutKey) implements Serializable {
  /** Refuses at once where the elements are those of such a select itself. */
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
    return new GridException(
        "Cannot take the keys of these "
            + spec.type().valueClass().getName()
            + " objects: select may have left them empty. "
            + (key == null ? "Use" : "Select " + key.name() + " too, use")
            + " withKeys, or pass a key function.");
  }

  /** Throws if the element's class has no key. */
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

  /** An element whose class has no key is itself the key. */
  public @Nullable Object keyOrSelf(@Nullable Object element) {
    return element != null && EntityAnnotations.of(element.getClass()).hasKey()
        ? keyOf(element)
        : element;
  }
}
