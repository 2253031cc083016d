package io.gridrdd.internal.mapping;

import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import java.io.Serializable;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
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

/** Describes a user's class: its fields, its stored form and its constructor. */
public final class ClassModel {
  /** How the objects of a class become bytes. */
  public enum Storage {
    /** GridRDD writes PDX, with one PDX field for each Java field. */
    FIELDS,
    PDX_SERIALIZABLE,
    DATA_SERIALIZABLE,
    /**
     * Java serialization, for a class whose fields may not be all of its state, or that the job
     * lists in {@link JavaSerializedClasses}.
     */
    JAVA_SERIALIZED
  }

  private static final String SPRINGS_TRANSIENT = "org.springframework.data.annotation.Transient";
  private static final Set<String> SERIALIZATION_HOOKS =
      Set.of("writeObject", "readObject", "writeReplace", "writeExternal");
  private static final ClassValue<ClassModel> MODELS =
      new ClassValue<>() {
        @Override
        protected ClassModel computeValue(Class<?> type) {
          // Scala specializes a tuple of primitives as a subclass, which maps as the tuple does.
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
  private final List<Property> fields = new ArrayList<>();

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
        Property property = new Property(field);
        fields.add(property);
        if (storage == Storage.FIELDS && isMarkedTransient(field)) {
          continue;
        }
        if (properties.put(field.getName(), property) != null && storage == Storage.FIELDS) {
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
      // To apply a delta, a server must deserialize the value. It may be unable to do that
      // from PDX.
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
    return instanceFields(hierarchy(type).filter(UserClasses::isJdkOrScala)).findAny().isPresent();
  }

  private static Stream<Field> instanceFields(Stream<Class<?>> classes) {
    return classes
        .flatMap(each -> Arrays.stream(each.getDeclaredFields()))
        .filter(field -> !Modifier.isStatic(field.getModifiers()));
  }

  /**
   * Returns whether an object may have state besides its properties: the fields of a JDK
   * superclass, or transient fields that the class serializes itself.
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
            .filter(each -> !UserClasses.isJdkOrScala(each))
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

  /**
   * Returns whether Spring Data leaves a field out. It looks for its annotation on the field, on
   * the getter and the setter, and on their annotations.
   */
  private static boolean isMarkedTransient(Field field) {
    String property = field.getName();
    Stream<Method> accessors =
        methodsOf(field.getDeclaringClass())
            .filter(
                method ->
                    Stream.of("get", "is", "set")
                        .anyMatch(verb -> method.getName().equalsIgnoreCase(verb + property)));
    return Stream.<AnnotatedElement>concat(Stream.of(field), accessors)
        .flatMap(element -> Arrays.stream(element.getAnnotations()))
        .flatMap(
            direct ->
                Stream.concat(
                    Stream.of(direct), Arrays.stream(direct.annotationType().getAnnotations())))
        .anyMatch(annotation -> annotation.annotationType().getName().equals(SPRINGS_TRANSIENT));
  }

  /** A method may name a class that the job lacks, which must not stop the fields from mapping. */
  static Stream<Method> methodsOf(Class<?> type) {
    try {
      return Arrays.stream(type.getDeclaredMethods());
    } catch (NoClassDefFoundError lacksAClass) {
      return Stream.of();
    }
  }

  /** Returns what a record's constructor takes, including any component that is not stored. */
  public List<Property> components() {
    return Collections.unmodifiableList(fields);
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

  /**
   * Returns a record's canonical constructor. For any other class, returns one that takes no
   * arguments, after which the caller sets the fields.
   */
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
                  ? fields.stream().map(Property::rawType).toArray(Class<?>[]::new)
                  : new Class<?>[0]);
      constructor.setAccessible(true);
      return constructor;
    } catch (NoSuchMethodException missing) {
      return serializationConstructor();
    }
  }

  /**
   * Returns a constructor that allocates an object without running the class's own constructors, as
   * Java serialization does. The JDK exports ReflectionFactory for serialization libraries.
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
