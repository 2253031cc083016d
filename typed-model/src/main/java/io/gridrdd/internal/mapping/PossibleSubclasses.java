package io.gridrdd.internal.mapping;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.StoredClass;
import java.io.Externalizable;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.geode.DataSerializable;

/**
 * Refuses a stored class that the job lacks, if it may be a subclass of the wanted class. To pass
 * over its entries would give a wrong answer in silence. A stored value does not name its
 * superclasses, so a class is suspected if it has all the wanted class's fields.
 */
final class PossibleSubclasses {
  private PossibleSubclasses() {}

  /** Checks one version of a PDX class. A projected shape still names every field. */
  static void check(PdxShape stored, Class<?> wanted, String description) {
    Set<String> fields =
        stored.slots().stream().map(PdxShape.Slot::name).collect(Collectors.toSet());
    if (UserClasses.hasFields(wanted) && fields.containsAll(storedFieldsOf(wanted))) {
      throw refusal(stored.className(), stored.hasDomainClass(), wanted, description);
    }
  }

  /** Checks the next value, which is not PDX, and whose header names its class. */
  static void check(String className, ByteSource stored, Class<?> wanted, String description) {
    if (!UserClasses.hasFields(wanted)) {
      return;
    }
    // A class that writes its own bytes shows no fields. It is suspected if the wanted class is
    // stored in the same way, as all its subclasses then are.
    boolean isSuspected;
    if (stored.peek() == DsCode.SERIALIZABLE) {
      Set<String> fields = StoredClass.serializedFieldsOf(stored);
      isSuspected =
          Externalizable.class.isAssignableFrom(wanted)
              ? fields.isEmpty()
              : fields.containsAll(storedFieldsOf(wanted));
    } else {
      isSuspected = wanted.isInterface() || DataSerializable.class.isAssignableFrom(wanted);
    }
    if (isSuspected) {
      throw refusal(className, true, wanted, description);
    }
  }

  /** A PdxSerializable may store a field under another name, or not at all. */
  private static List<String> storedFieldsOf(Class<?> wanted) {
    return ClassModel.of(wanted).propertyNames().stream()
        .filter(
            name ->
                !UserClasses.isPdxSerializable(wanted)
                    || FieldCopies.of(wanted).readingOf(name) == Operand.Reading.COPIED)
        .toList();
  }

  private static GridDataException refusal(
      String className, boolean isJavaClass, Class<?> wanted, String description) {
    return new GridDataException(
        String.format(
            "Cannot read %s%s such entries by their fields, with mapByFieldNames() or a table"
                + " without value.class. To pass over them, set own.classes.only to true.",
            description,
            isJavaClass
                ? String.format(
                    ": the job lacks its class %s, which may be a subclass of %s. Add that class to"
                        + " the job, or read",
                    className, wanted.getName())
                : String.format(
                    ": it is a %s, which is no Java class but has all the fields of %s. Read",
                    className, wanted.getName())));
  }
}
