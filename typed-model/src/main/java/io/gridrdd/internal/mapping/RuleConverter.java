package io.gridrdd.internal.mapping;

import com.google.common.base.Suppliers;
import com.google.common.reflect.TypeToken;
import io.gridrdd.internal.stored.PdxRecord;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Converts to a class that has a {@link TypeRule}. The stored value may be the plain value, a
 * Java-serialized object of the class, or PDX of its fields.
 */
final class RuleConverter extends StoredValueConverter {
  private final TypeRule rule;
  private final Supplier<StoredValueConverter> plain;
  private final ObjectConverter byFields;

  RuleConverter(TypeRule rule, TypeToken<?> type, String description) {
    super(type, description);
    this.rule = rule;
    plain = Suppliers.memoize(() -> to(rule.plainType(type), description));
    byFields = new ObjectConverter(type, description);
  }

  @Override
  Object convertNonNull(Object stored) {
    if (raw.isInstance(stored)) {
      return stored;
    }
    if (stored instanceof PdxRecord record
        && (!rule.isOptional() || JavaTypes.isOptionalStoredAsPdx(raw))) {
      Class<?> storedClass = UserClasses.find(record.shape().className(), raw);
      if (storedClass != null && raw.isAssignableFrom(storedClass)) {
        Object object = byFields.convertNonNull(stored);
        // Rebuild an optional through its rule, because an empty one must be the shared instance.
        return rule.isOptional() ? rule.fromPlain(raw, rule.toPlain(object)) : object;
      }
    }
    Object value =
        plain
            .get()
            .convertNonNull(
                rule.isOptional()
                    ? stored
                    : Objects.requireNonNullElse(JavaTypes.plainValue(stored), stored));
    return rule.fromPlain(raw, value);
  }

  @Override
  @Nullable Object convertNull() {
    return rule.isOptional() ? rule.fromPlain(raw, null) : null;
  }
}
