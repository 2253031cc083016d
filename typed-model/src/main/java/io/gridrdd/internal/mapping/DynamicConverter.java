package io.gridrdd.internal.mapping;

import com.google.common.reflect.TypeToken;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.EnumConstant;
import io.gridrdd.internal.stored.PdxRecord;
import io.gridrdd.internal.stored.StoredCollection;
import io.gridrdd.internal.stored.StoredMap;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/**
 * Converts to Object, or to a JDK type that is stored as it is. A PDX value becomes an object of
 * its class, or a map of its fields if that class is not on the class path.
 */
final class DynamicConverter extends StoredValueConverter {
  private final Map<String, StoredValueConverter> byClass = new ConcurrentHashMap<>();

  DynamicConverter(TypeToken<?> type, String description) {
    super(type, description);
  }

  @Override
  Object convertNonNull(Object stored) {
    Object value = stored;
    if (stored instanceof PdxRecord record) {
      value =
          converter(
                  record.shape().className(),
                  found -> !UserClasses.isJdkOrScala(found) && !JavaTypes.hasFixedForm(found),
                  Map.class)
              .convertNonNull(stored);
    } else if (stored instanceof EnumConstant constant) {
      value = converter(constant.className(), Class::isEnum, String.class).convertNonNull(stored);
    } else if (stored instanceof StoredMap) {
      value = converter(Map.class.getName(), any -> true, Map.class).convertNonNull(stored);
    } else if (stored instanceof StoredCollection items) {
      String className =
          items.code() != DsCode.OBJECT_ARRAY
              ? Collection.class.getName()
              : arrayOf(String.valueOf(items.detail()));
      value = converter(className, any -> true, Object[].class).convertNonNull(stored);
    }
    if (!raw.isInstance(value)) {
      throw mismatch(stored);
    }
    return value;
  }

  private static String arrayOf(String component) {
    return component.startsWith("[") ? "[" + component : "[L" + component + ";";
  }

  private StoredValueConverter converter(
      String className, Predicate<Class<?>> isUsable, Class<?> fallback) {
    return byClass.computeIfAbsent(
        className,
        name -> {
          Class<?> found = UserClasses.find(name, raw);
          Class<?> chosen = found != null && isUsable.test(found) ? found : fallback;
          return to(TypeToken.of(chosen), description);
        });
  }
}
