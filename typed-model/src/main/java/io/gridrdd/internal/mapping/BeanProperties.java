package io.gridrdd.internal.mapping;

import io.gridrdd.internal.bytecode.CodeTrace;
import java.beans.IntrospectionException;
import java.beans.Introspector;
import java.beans.PropertyDescriptor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the accessors of a bean's fields. Spark names a bean's columns after its getters, and a
 * getter need not be named after its field: Lombok and IDEs give the field {@code isActive} the
 * getter {@code isActive()}, whose property is {@code active}.
 */
public final class BeanProperties {
  private static final ClassValue<Map<String, PropertyDescriptor>> BY_FIELD =
      new ClassValue<>() {
        @Override
        protected Map<String, PropertyDescriptor> computeValue(Class<?> type) {
          return match(ClassModel.of(type));
        }
      };

  private BeanProperties() {}

  /** Returns the bean property whose getter returns the field, or null if there is none. */
  public static @Nullable PropertyDescriptor of(Class<?> type, String field) {
    return BY_FIELD.get(type).get(field);
  }

  private static Map<String, PropertyDescriptor> match(ClassModel model) {
    List<PropertyDescriptor> unmatched;
    try {
      unmatched =
          new ArrayList<>(List.of(Introspector.getBeanInfo(model.type()).getPropertyDescriptors()));
    } catch (IntrospectionException e) {
      throw UserClasses.failure("find the getters of " + model.type().getName(), e);
    }
    unmatched.removeIf(bean -> bean.getReadMethod() == null);
    Map<String, PropertyDescriptor> matched = new HashMap<>();
    for (PropertyDescriptor bean : List.copyOf(unmatched)) {
      if (model.property(bean.getName()) != null) {
        matched.put(bean.getName(), bean);
        unmatched.remove(bean);
      }
    }
    for (Property field : model.properties()) {
      if (!matched.containsKey(field.name())) {
        // Prefer a property with a setter, because a derived getter may return the same value.
        unmatched.stream()
            .filter(
                bean ->
                    bean.getPropertyType() == field.rawType()
                        && returns(model.type(), bean.getReadMethod(), field))
            .min(Comparator.comparing(bean -> bean.getWriteMethod() == null))
            .ifPresent(bean -> matched.put(field.name(), bean));
      }
    }
    return matched;
  }

  /**
   * Returns whether every method that OQL may take for a field gives that field. Geode calls such a
   * method to index an object that is not PDX.
   */
  public static boolean gettersReturn(Class<?> type, Property field) {
    return ClassModel.hierarchy(type)
        .flatMap(ClassModel::methodsOf)
        .filter(
            method ->
                method.getParameterCount() == 0
                    && Modifier.isPublic(method.getModifiers())
                    && !method.isBridge()
                    && (method.getName().equals(field.name())
                        || method.getName().equalsIgnoreCase("get" + field.name())))
        .allMatch(getter -> returns(type, getter, field));
  }

  private static boolean returns(Class<?> type, Method getter, Property field) {
    CodeTrace trace = CodeTrace.ofGetter(type, getter, field.field());
    return trace.returns(field.name()) && FieldCopies.isCopied(field, trace);
  }
}
