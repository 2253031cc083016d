package io.gridrdd.internal.mapping;

import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.geode.DataSerializable;
import org.apache.geode.Delta;
import org.apache.geode.pdx.PdxSerializable;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a user's class: its fields, how it is stored, and how an object of it is made.
 */
public final class ClassModel {
  /** Who turns an object into bytes. */
  public enum Storage {
    /** We do, as PDX with a field for each of its own. */
    FIELDS,
    PDX_SERIALIZABLE,
    DATA_SERIALIZABLE,
    /** Java serialization, for a class that customizes it: its fields may not be all its state. */
    JAVA_SERIALIZED
  }

  private static final Set<String> SERIALIZATION_HOOKS =
      Set.of("writeObject", "readObject", "writeReplace", "writeExternal");
  private static final ClassValue<ClassModel> MODELS =
      new ClassValue<>() {
        @Override
        protected ClassModel computeValue(Class<?> type) {
          // Scala has a subclass of a tuple for each combination of primitives.
          return ScalaTypes.isTuple(type) && type.getSuperclass() != Object.class
              ? of(type.getSuperclass())
              : new ClassModel(type);
        }
      };

  private final Class<?> type;
  private final Storage storage;
  private final boolean isSerializedOnRequest;
  private final boolean hidesState;
  private final Map<String, Property> properties = new LinkedHashMap<>();

  private ClassModel(Class<?> type) {
    this.type = type;
    Storage defaultStorage = storageOf(type);
    isSerializedOnRequest =
        defaultStorage == Storage.FIELDS
            && Serializable.class.isAssignableFrom(type)
            && JavaSerializedClasses.contains(type);
    storage = isSerializedOnRequest ? Storage.JAVA_SERIALIZED : defaultStorage;
    hidesState =
        defaultStorage == Storage.JAVA_SERIALIZED
            && (inheritsHiddenState(type)
                || (UserClasses.declaresMethod(
                        type, Set.of("writeObject", "writeReplace", "writeExternal"))
                    && instanceFields(hierarchy(type))
                        .anyMatch(field -> Modifier.isTransient(field.getModifiers()))));
    // The fields of a Scala object are constants, and reading an entry must not set them.
    for (Field field : ScalaTypes.singletonOf(type) == null ? fieldsOf(type) : List.<Field>of()) {
      try {
        if (properties.put(field.getName(), new Property(field)) != null
            && storage == Storage.FIELDS) {
          throw unmappable(
              type, "it and a superclass both have a field " + field.getName() + ". Rename one");
        }
      } catch (ReflectiveOperationException | InaccessibleObjectException e) {
        throw unmappable(type, "its module does not open it to GridRDD. Open its package");
      }
    }
  }

  public static ClassModel of(Class<?> type) {
    return MODELS.get(type);
  }

  static GridException unmappable(Class<?> type, String whyAndRemedy) {
    return new GridDataException("Cannot map class " + type.getName() + ": " + whyAndRemedy + ".");
  }

  private static Storage storageOf(Class<?> type) {
    if (PdxSerializable.class.isAssignableFrom(type)) {
      return Storage.PDX_SERIALIZABLE;
    }
    if (DataSerializable.class.isAssignableFrom(type)) {
      return Storage.DATA_SERIALIZABLE;
    }
    boolean inheritsHiddenState = inheritsHiddenState(type);
    if (Serializable.class.isAssignableFrom(type)) {
      // A server must deserialize such a value to apply a delta, which from PDX it may be unable
      // to.
      boolean takesDeltas = Delta.class.isAssignableFrom(type);
      return inheritsHiddenState
              || takesDeltas
              || (!type.isRecord()
                  && ScalaTypes.singletonOf(type) == null
                  && UserClasses.declaresMethod(type, SERIALIZATION_HOOKS))
          ? Storage.JAVA_SERIALIZED
          : Storage.FIELDS;
    }
    if (inheritsHiddenState) {
      throw unmappable(
          type, "its state is in a JDK class that is not Serializable. Use a class of your own");
    }
    return Storage.FIELDS;
  }

  private static boolean inheritsHiddenState(Class<?> type) {
    return instanceFields(hierarchy(type).filter(UserClasses::isPlatform)).findAny().isPresent();
  }

  private static Stream<Field> instanceFields(Stream<Class<?>> classes) {
    return classes
        .flatMap(each -> Arrays.stream(each.getDeclaredFields()))
        .filter(field -> !Modifier.isStatic(field.getModifiers()));
  }

  /**
   * Whether the class may store more than its properties: a JDK superclass's state, or transient
   * fields that it writes itself.
   */
  boolean hidesState() {
    return hidesState;
  }

  /**
   * Returns whether the class is Java-serialized only because {@link JavaSerializedClasses} lists
   * it.
   */
  boolean isSerializedOnRequest() {
    return isSerializedOnRequest;
  }

  static Stream<Class<?>> hierarchy(Class<?> type) {
    return Stream.iterate(type, Objects::nonNull, Class::getSuperclass);
  }

  private static List<Field> fieldsOf(Class<?> type) {
    List<Field> fields =
        hierarchy(type)
            .filter(each -> !UserClasses.isPlatform(each))
            .flatMap(each -> Arrays.stream(each.getDeclaredFields()))
            .filter(
                field ->
                    !field.isSynthetic()
                        && (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0)
            .toList();
    if (!type.isRecord()) {
      return fields;
    }
    List<String> order =
        Arrays.stream(type.getRecordComponents()).map(RecordComponent::getName).toList();
    return fields.stream()
        .sorted(Comparator.comparingInt(field -> order.indexOf(field.getName())))
        .toList();
  }

  public Class<?> type() {
    return type;
  }

  public Storage storage() {
    return storage;
  }

  public Collection<Property> properties() {
    return properties.values();
  }

  public Set<String> propertyNames() {
    return properties.keySet();
  }

  public @Nullable Property property(String name) {
    return properties.get(name);
  }

  boolean isAbstract() {
    return Modifier.isAbstract(type.getModifiers());
  }

  /** A record's canonical constructor, or one that makes a blank object of any other class. */
  public Constructor<?> constructor() {
    if (isAbstract()) {
      throw unmappable(
          type,
          "it is abstract, and the stored value is of no subclass that is on the class path. Read a"
              + " concrete class");
    }
    if (type.isAnonymousClass()
        || type.isHidden()
        || (type.isMemberClass()
            && !Modifier.isStatic(type.getModifiers())
            && !ScalaTypes.isCaseClass(type)
            && ScalaTypes.outerInstanceInShell(type) == null)) {
      throw unmappable(
          type, "it is an inner or anonymous class. Make it a static nested or top-level class");
    }
    try {
      Constructor<?> constructor =
          type.getDeclaredConstructor(
              type.isRecord()
                  ? properties().stream().map(Property::rawType).toArray(Class<?>[]::new)
                  : new Class<?>[0]);
      constructor.setAccessible(true);
      return constructor;
    } catch (NoSuchMethodException missing) {
      return serializationConstructor();
    }
  }

  /**
   * One that runs none of the class's own constructors, as in Java serialization. The JDK offers it
   * for libraries like this.
   */
  private Constructor<?> serializationConstructor() {
    try {
      Class<?> factoryClass = Class.forName("sun.reflect.ReflectionFactory");
      Object factory = factoryClass.getMethod("getReflectionFactory").invoke(null);
      String method = "newConstructorForSerialization";
      Object found = factoryClass.getMethod(method, Class.class).invoke(factory, type);
      return (Constructor<?>)
          (found != null && Serializable.class.isAssignableFrom(type)
              ? found
              : factoryClass
                  .getMethod(method, Class.class, Constructor.class)
                  .invoke(factory, type, Object.class.getConstructor()));
    } catch (ReflectiveOperationException e) {
      throw UserClasses.failure("construct " + type.getName(), e);
    }
  }
}
