package io.gridrdd.internal.mapping;

import com.google.common.reflect.TypeToken;
import io.gridrdd.internal.stored.EnumConstant;
import io.gridrdd.internal.stored.PdxRecord;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.StoredCollection;
import io.gridrdd.internal.stored.StoredMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Converts a stored object to a user's class. The result is of the stored class if that is a
 * subclass of the declared one. Otherwise it is of the declared class, with fields matched by name.
 */
final class ObjectConverter extends StoredValueConverter {
  private final Map<PdxShape, PdxDecoder> decoders = new ConcurrentHashMap<>();
  private final Map<Property, StoredValueConverter> fields = new ConcurrentHashMap<>();

  ObjectConverter(TypeToken<?> type, String description) {
    super(type, description);
  }

  PdxDecoder decoder(PdxShape shape) {
    PdxDecoder known = decoders.get(shape);
    return known != null
        ? known
        : decoders.computeIfAbsent(
            shape,
            unused -> {
              Class<?> stored = UserClasses.find(shape.className(), raw);
              return PdxDecoders.of(
                  stored != null && stored != raw && raw.isAssignableFrom(stored)
                      ? UserClasses.subtypeOf(type, stored)
                      : type,
                  shape);
            });
  }

  @Override
  Object convertNonNull(Object stored) {
    if (stored instanceof PdxRecord record) {
      return decoder(record.shape()).decode(record);
    }
    if (raw.isInstance(stored)) {
      return stored;
    }
    if (stored instanceof EnumConstant constant) {
      Class<?> enumType = UserClasses.find(constant.className(), raw);
      if (enumType != null && enumType.isEnum() && raw.isAssignableFrom(enumType)) {
        return to(TypeToken.of(enumType), description).convertNonNull(stored);
      }
    }
    if (stored instanceof EnumConstant
        || stored instanceof StoredCollection
        || stored instanceof StoredMap
        || !UserClasses.hasFields(stored.getClass())) {
      throw mismatch(stored);
    }
    ClassModel other = ClassModel.of(stored.getClass());
    return Instantiator.of(raw)
        .create(
            property -> {
              Property sameNamed = other.property(property.name());
              return sameNamed == null
                  ? property.absentValue()
                  : fields
                      .computeIfAbsent(
                          property, unused -> to(property.typeIn(type), property.toString()))
                      .convert(sameNamed.get(stored));
            });
  }
}
