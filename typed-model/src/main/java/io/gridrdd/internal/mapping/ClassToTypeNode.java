package io.gridrdd.internal.mapping;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import com.google.common.reflect.TypeToken;
import io.gridrdd.GridException;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.condition.TypeNode.Container;
import io.gridrdd.internal.condition.TypeNode.Element;
import io.gridrdd.internal.condition.TypeNode.FieldInfo;
import io.gridrdd.internal.condition.TypeNode.Trait;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.Limits;
import io.gridrdd.internal.stored.PdxFieldType;
import java.beans.PropertyDescriptor;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Describes a Java class as a {@link TypeNode}: every type that its objects can hold, and how each
 * is stored. SQL derives a table's columns from the result when {@code value.class} is set.
 */
public final class ClassToTypeNode {
  /** The types that are being described, from the root down, which is how a cycle is found. */
  private final Set<TypeToken<?>> enclosing = new HashSet<>();

  private ClassToTypeNode() {}

  public static TypeNode of(Class<?> type) {
    MappingValidator.check(type);
    TypeNode node = new TypeNode();
    new ClassToTypeNode().describe(TypeToken.of(type), node, false);
    return node;
  }

  /**
   * Adds a type to a node.
   *
   * @param isStoredPlain whether the enclosing field stores Scala's options, numbers and
   *     collections as the plain values that they stand for
   */
  private void describe(TypeToken<?> type, TypeNode node, boolean isStoredPlain) {
    Class<?> raw = type.getRawType();
    ScalarType scalarType = ScalarType.of(raw);
    TypeRule rule = JavaTypes.ruleFor(raw);
    if (scalarType != ScalarType.ANY
        || (rule == null && StoredTrees.hasIsoText(raw) && !raw.isEnum())) {
      node.scalars().addType(scalarType);
    } else if (rule != null) {
      if (rule.isStoredConverter()
          || (rule.form() != TypeRule.Form.PLAIN
              && !(rule.form() == TypeRule.Form.PLAIN_WHERE_SAFE && isStoredPlain))) {
        node.hints().addWrapper(raw.getName());
      }
      describe(rule.plainType(type), node, isStoredPlain);
    } else if (raw.isEnum()) {
      node.addTrait(Trait.ENUM);
      node.addClassName(raw.getName());
    } else if (UserClasses.isDynamic(raw)) {
      node.addTrait(Trait.ANY_TYPE);
    } else if (enclosing.size() > Limits.OBJECT_DEPTH || !enclosing.add(type)) {
      node.hints().setUnshowable("a " + raw.getName() + " inside another");
    } else {
      describeComposite(type, node, isStoredPlain);
      enclosing.remove(type);
    }
  }

  private void describeComposite(TypeToken<?> type, TypeNode node, boolean isStoredPlain) {
    Class<?> raw = type.getRawType();
    if (raw.isArray()) {
      node.setContainer(
          new Container(PdxFieldType.of(raw).impliedCode(), raw.getComponentType().getName()));
      describe(UserClasses.itemType(type), node.addElement(Element.ITEMS), isStoredPlain);
    } else if (UserClasses.isCollection(raw)) {
      describeContainer(raw, node, DsCode.ARRAY_LIST);
      describe(UserClasses.itemType(type), node.addElement(Element.ITEMS), isStoredPlain);
    } else if (Map.class.isAssignableFrom(raw)) {
      describeContainer(raw, node, DsCode.HASH_MAP);
      describe(UserClasses.keyType(type), node.addElement(Element.KEYS), isStoredPlain);
      describe(UserClasses.valueType(type), node.addElement(Element.VALUES), isStoredPlain);
    } else if (!UserClasses.hasFields(raw)
        || (ClassModel.of(raw).hidesState()
            && (enclosing.size() > 1 || ClassModel.of(raw).properties().isEmpty()))) {
      node.hints().setUnshowable("an object of class " + raw.getName());
    } else if (UserClasses.variantsOf(raw).isEmpty()) {
      describeFields(type, node);
    } else {
      describeVariants(type, node);
    }
  }

  /**
   * Records a container's type code. A class for which Geode has none is Java-serialized, and so is
   * marked as one that a column's value cannot rebuild.
   */
  private static void describeContainer(Class<?> raw, TypeNode node, int defaultCode) {
    OptionalInt code = StoredContainerTypes.codeFor(raw);
    node.setContainer(new Container(code.orElse(defaultCode), ""));
    if (code.isEmpty()) {
      node.addTrait(Trait.CUSTOM_FORM);
    }
  }

  private void describeFields(TypeToken<?> type, TypeNode node) {
    Class<?> raw = type.getRawType();
    ClassModel model = ClassModel.of(raw);
    node.addTrait(Trait.OBJECT);
    node.addTrait(Trait.DOMAIN_CLASS);
    if (model.storage() != ClassModel.Storage.FIELDS || model.isAbstract()) {
      node.addTrait(Trait.CUSTOM_FORM);
    }
    node.addClassName(raw.getName());
    for (Property property : model.properties()) {
      int position = node.fields().size();
      TypeNode field = node.addField(position, property.name());
      PropertyDescriptor bean = BeanProperties.of(raw, property.name());
      field.addFieldInfo(
          new FieldInfo(
              position,
              Set.of(PdxFieldType.of(property.rawType())),
              bean == null ? null : bean.getName()));
      describe(property.typeIn(type), field, JavaTypes.isStoredPlain(raw, property));
    }
  }

  /** Describes a sealed type, whose node gets the fields of all of its permitted classes. */
  private void describeVariants(TypeToken<?> type, TypeNode node) {
    for (Class<?> permitted : UserClasses.variantsOf(type.getRawType())) {
      TypeNode variant = new TypeNode();
      if (permitted == type.getRawType()) {
        describeFields(type, variant);
      } else {
        describe(UserClasses.subtypeOf(type, permitted), variant, false);
      }
      node.merge(variant);
      node.hints().addVariant(variant);
    }
    int position = 0;
    for (Map.Entry<String, TypeNode> field : node.fields().entrySet()) {
      FieldInfo info = field.getValue().fieldInfo();
      boolean isInEveryVariant =
          node.hints().variants().stream()
              .allMatch(variant -> variant.field(field.getKey()) != null);
      // A field that some class lacks does not count as a primitive, so its column is null for the
      // objects of that class, and not zero.
      field
          .getValue()
          .setFieldInfo(
              new FieldInfo(
                  position++, isInEveryVariant ? info.pdxTypes() : Set.of(), info.propertyName()));
    }
  }

  /**
   * Corrects a type tree that the servers inferred from stored values. Servers load no classes, so
   * they report the private fields of a PDX value even if its class has a {@link TypeRule} or
   * belongs to a library. This method replaces those fields with the type that the class is shown
   * as.
   */
  public static void applyRules(TypeNode stored) {
    for (TypeNode node :
        stored
            .descendants()
            .filter(each -> each.has(Trait.DOMAIN_CLASS) && !each.has(Trait.ENUM))
            .toList()) {
      List<Class<?>> classes =
          node.classNames().stream()
              .<Class<?>>map(name -> UserClasses.find(name, ClassToTypeNode.class))
              .filter(
                  type ->
                      type != null && !UserClasses.hasFields(type) && !JavaTypes.hasFixedForm(type))
              .toList();
      if (classes.size() == node.classNames().size()) {
        node.removeObjects();
        classes.forEach(type -> new ClassToTypeNode().describe(TypeToken.of(type), node, false));
      } else {
        addConvertersOfFields(node);
      }
    }
  }

  /** Marks the fields that the job's classes declare with a converter, so that it checks writes. */
  private static void addConvertersOfFields(TypeNode object) {
    SetMultimap<String, TypeToken<?>> declared = HashMultimap.create();
    for (String className : object.classNames()) {
      Class<?> type = UserClasses.find(className, ClassToTypeNode.class);
      try {
        if (type != null && UserClasses.hasFields(type) && !UserClasses.isPdxSerializable(type)) {
          ClassModel.of(type)
              .properties()
              .forEach(field -> declared.put(field.name(), field.declaredType()));
        }
      } catch (GridException | LinkageError | TypeNotPresentException cannotBeMapped) {
        // A table without value.class does not need the class.
      }
    }
    declared
        .asMap()
        .forEach(
            (name, types) -> {
              if (types.size() == 1) {
                addConverters(types.iterator().next(), object.field(name));
              }
            });
  }

  private static void addConverters(TypeToken<?> type, @Nullable TypeNode node) {
    Class<?> raw = type.getRawType();
    TypeRule rule = JavaTypes.ruleFor(raw);
    if (node == null) {
      return;
    }
    if (rule != null && rule.isStoredConverter()) {
      node.hints().addWrapper(raw.getName());
    } else if (rule != null) {
      addConverters(rule.plainType(type), node);
    } else if (raw.isArray() || UserClasses.isCollection(raw)) {
      addConverters(UserClasses.itemType(type), node.element(Element.ITEMS));
    } else if (Map.class.isAssignableFrom(raw)) {
      addConverters(UserClasses.keyType(type), node.element(Element.KEYS));
      addConverters(UserClasses.valueType(type), node.element(Element.VALUES));
    }
  }

  /**
   * Returns whether a table must deserialize its values into objects in order to read their
   * columns. It must if the tree includes a {@code PdxSerializable} class, whose stored fields need
   * not match its Java fields.
   *
   * @param related a class whose loader can find the classes in the tree
   */
  public static boolean needsClassToRead(TypeNode described, Class<?> related) {
    return described
        .descendants()
        .filter(TypeNode::isObject)
        .flatMap(node -> node.classNames().stream())
        .map(name -> UserClasses.find(name, related))
        .anyMatch(type -> type != null && UserClasses.isPdxSerializable(type));
  }
}
