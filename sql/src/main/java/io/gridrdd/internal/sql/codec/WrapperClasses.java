package io.gridrdd.internal.sql.codec;

import io.gridrdd.internal.mapping.JavaTypes;
import io.gridrdd.internal.mapping.StoredTrees;
import io.gridrdd.internal.mapping.TypeRule;
import io.gridrdd.internal.mapping.UserClasses;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Converts a column's value to the class that an application keeps it in, such as a Joda date or a
 * Scala option. {@link ClassHints#wrappers} names those classes.
 */
final class WrapperClasses {
  private WrapperClasses() {}

  /**
   * Wraps a value in each of the named classes. An optional class is applied last, so it is the
   * outermost wrapper.
   */
  static @Nullable Object wrap(@Nullable Object content, Set<String> classNames, String fieldPath) {
    List<Class<?>> classes =
        classNames.stream()
            .<Class<?>>map(name -> load(name, fieldPath))
            .sorted(Comparator.comparing(JavaTypes::isOptional))
            .toList();
    if (content != null && classes.size() > 1 && !JavaTypes.isOptional(classes.get(1))) {
      throw CodecErrors.ambiguousClass(classNames, fieldPath);
    }
    Object wrapped = content;
    for (Class<?> type : classes) {
      wrapped = StoredTrees.toObject(wrapped, type);
    }
    return wrapped;
  }

  /**
   * Whether a class is stored as its converter's value, which therefore does not show the class.
   */
  static boolean isConverted(String className) {
    Class<?> type = UserClasses.find(className, WrapperClasses.class);
    TypeRule rule = type == null ? null : JavaTypes.ruleFor(type);
    return rule != null && rule.isStoredConverter();
  }

  private static Class<?> load(String className, String fieldPath) {
    Class<?> type = UserClasses.find(className, WrapperClasses.class);
    if (type == null) {
      throw CodecErrors.missingClass(fieldPath, className);
    }
    return type;
  }
}
