package io.gridrdd.internal.server.geode;

import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.OpaqueValueReader;
import io.gridrdd.internal.stored.StoredClass;
import io.gridrdd.internal.stored.ValueReader;
import java.util.HashSet;
import java.util.Set;
import org.apache.geode.internal.cache.EntryEventImpl;
import org.apache.geode.internal.cache.LocalRegion;

/**
 * Checks a region's key and value constraints, which Geode itself does not apply to a value that
 * arrives serialized.
 */
final class RegionConstraints {
  private final LocalRegion region;
  private final ValueReader reader;
  private final Set<String> passedClasses = new HashSet<>();

  RegionConstraints(LocalRegion region) {
    this.region = region;
    reader = new ValueReader(new GeodeTypes(region.getCache()), OpaqueValueReader.NONE);
  }

  void checkKey(Object key) {
    Class<?> constraint = region.getKeyConstraint();
    if (constraint != null && !constraint.isInstance(key)) {
      throw violation("key", constraint, key.getClass().getName());
    }
  }

  void check(Object key, byte[] storedValue) {
    checkKey(key);
    Class<?> constraint = region.getValueConstraint();
    if (constraint == null || constraint == Object.class) {
      return;
    }
    String className = StoredClass.nameOf(new ByteSource(storedValue), reader);
    if (className != null
        && (passedClasses.contains(className) || isSubclass(className, constraint))) {
      passedClasses.add(className);
      return;
    }
    if (className == null
        || (storedValue[0] == DsCode.SERIALIZABLE && GeodeStore.load(className) != null)) {
      // The bytes do not name the real class, so the value must be deserialized to check it.
      Object value = EntryEventImpl.deserialize(storedValue);
      if (constraint.isInstance(value)) {
        return;
      }
      className = value.getClass().getName();
    }
    throw violation("value", constraint, className);
  }

  private static boolean isSubclass(String className, Class<?> constraint) {
    Class<?> type = GeodeStore.load(className);
    return className.equals(constraint.getName())
        || (type != null && constraint.isAssignableFrom(type));
  }

  private GridException violation(String part, Class<?> constraint, String className) {
    return new GridDataException(
        String.format(
            "A %s of class %s breaks the %s constraint %s of region %s. Convert the %ss to that"
                + " class.",
            part, className, part, constraint.getName(), region.getFullPath(), part));
  }
}
