package io.gridrdd.internal.mapping;

import com.google.common.reflect.TypeToken;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.Limits;
import io.gridrdd.internal.stored.PdxFieldType;
import java.beans.PropertyDescriptor;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;

/**
 * Describes a class as a {@link TypeNode}: all that its objects can hold, and how that is stored.
 */
public final class ClassToTypeNode {
  private final Set<TypeToken<?>> enclosing = new HashSet<>();

  private ClassToTypeNode() {}

  public static TypeNode of(Class<?> type) {
    MappingValidator.check(type);
    TypeNode node = new TypeNode();
    new ClassToTypeNode().describe(TypeToken.of(type), node, false);
    return node;
  }

  private void describe(TypeToken<?> type, TypeNode node, boolean isStoredPlain) {
    Class<?> raw = type.getRawType();
    ScalarType kind = ScalarType.of(raw);
    TypeRule rule = JavaTypes.ruleFor(raw);
    if (kind != ScalarType.ANY || (rule == null && StoredTrees.hasIsoText(raw) && !raw.isEnum())) {
      node.kinds.add(kind);
    } else if (rule != null) {
      if (rule.form() != TypeRule.Form.PLAIN
          && !(rule.form() == TypeRule.Form.PLAIN_WHERE_SAFE && isStoredPlain)) {
        node.wrappers.add(raw.getName());
      }
      describe(rule.plainType(type), node, isStoredPlain);
    } else if (raw.isEnum()) {
      node.isEnum = true;
      node.classNames.add(raw.getName());
    } else if (UserClasses.isDynamic(raw)) {
      node.isOpen = true;
    } else if (enclosing.size() > Limits.OBJECT_DEPTH || !enclosing.add(type)) {
      node.unshowable = "a " + raw.getName() + " inside another";
    } else {
      describeComposite(type, node, isStoredPlain);
      enclosing.remove(type);
    }
  }

  private void describeComposite(TypeToken<?> type, TypeNode node, boolean isStoredPlain) {
    Class<?> raw = type.getRawType();
    if (raw.isArray() || UserClasses.isCollection(raw)) {
      OptionalInt code =
          raw.isArray()
              ? OptionalInt.of(PdxFieldType.of(raw).impliedCode())
              : StoredContainerTypes.codeFor(raw);
      node.containerCode = code.orElse(DsCode.ARRAY_LIST);
      node.isOpaque = code.isEmpty();
      node.component = raw.isArray() ? raw.getComponentType().getName() : "";
      describe(UserClasses.itemType(type), node.items(), isStoredPlain);
    } else if (Map.class.isAssignableFrom(raw)) {
      node.containerCode = StoredContainerTypes.codeFor(raw).orElse(DsCode.HASH_MAP);
      node.isOpaque = StoredContainerTypes.codeFor(raw).isEmpty();
      describe(UserClasses.keyType(type), node.keys(), isStoredPlain);
      describe(UserClasses.valueType(type), node.values(), isStoredPlain);
    } else if (!UserClasses.hasFields(raw)
        || (ClassModel.of(raw).hidesState()
            && (enclosing.size() > 1 || ClassModel.of(raw).properties().isEmpty()))) {
      node.unshowable = "an object of class " + raw.getName();
    } else if (UserClasses.variantsOf(raw).isEmpty()) {
      describeFields(type, node);
    } else {
      describeVariants(type, node);
    }
  }

  private void describeFields(TypeToken<?> type, TypeNode node) {
    Class<?> raw = type.getRawType();
    ClassModel model = ClassModel.of(raw);
    node.isObject = true;
    node.hasDomainClass = true;
    node.isOpaque = model.storage() != ClassModel.Storage.FIELDS || model.isAbstract();
    node.classNames.add(raw.getName());
    for (Property property : model.properties()) {
      TypeNode field = node.fieldAt(node.fields.size(), property.name());
      field.forms.add(PdxFieldType.of(property.rawType()));
      PropertyDescriptor bean = BeanProperties.of(raw, property.name());
      field.propertyName = bean == null ? null : bean.getName();
      describe(property.typeIn(type), field, JavaTypes.isStoredPlain(raw, property));
    }
  }

  private void describeVariants(TypeToken<?> type, TypeNode node) {
    for (Class<?> each : UserClasses.variantsOf(type.getRawType())) {
      TypeNode variant = new TypeNode();
      if (each == type.getRawType()) {
        describeFields(type, variant);
      } else {
        describe(subtype(type, each), variant, false);
      }
      node.merge(variant);
      node.variants.add(variant);
    }
    int position = 0;
    for (Map.Entry<String, TypeNode> field : node.fields.entrySet()) {
      field.getValue().position = position++;
      if (node.variants.stream().anyMatch(variant -> !variant.fields.containsKey(field.getKey()))) {
        // Where another class lacks a primitive field, the column is null rather than zero.
        field.getValue().forms.clear();
      }
    }
  }

  /** The subclass with the type arguments that follow from its supertype's, where any do. */
  private static TypeToken<?> subtype(TypeToken<?> type, Class<?> subclass) {
    try {
      return type.getSubtype(subclass);
    } catch (IllegalArgumentException cannotBeResolved) {
      return TypeToken.of(subclass);
    }
  }

  /**
   * Corrects a census for PDX values whose classes have rules or belong to a library. Servers know
   * no classes, and so report the private fields of those.
   */
  public static void applyRules(TypeNode census) {
    for (TypeNode node :
        census.descendants().filter(each -> each.hasDomainClass && !each.isEnum).toList()) {
      List<Class<?>> classes =
          node.classNames.stream()
              .<Class<?>>map(name -> UserClasses.find(name, ClassToTypeNode.class))
              .filter(
                  type ->
                      type != null && !UserClasses.hasFields(type) && !JavaTypes.hasFixedForm(type))
              .toList();
      if (classes.size() == node.classNames.size()) {
        node.isObject = false;
        node.hasDomainClass = false;
        node.classNames.clear();
        node.fields.clear();
        classes.forEach(type -> new ClassToTypeNode().describe(TypeToken.of(type), node, false));
      }
    }
  }

  /** Whether a class, or one that it holds, decides for itself what its stored fields mean. */
  public static boolean readsItself(TypeNode described, Class<?> related) {
    return described
        .descendants()
        .filter(node -> node.isObject)
        .flatMap(node -> node.classNames.stream())
        .map(name -> UserClasses.find(name, related))
        .anyMatch(type -> type != null && UserClasses.readsItself(type));
  }
}
