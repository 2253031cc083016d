package io.gridrdd.internal.merge;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.Limits;
import io.gridrdd.internal.stored.PdxFieldType;
import io.gridrdd.internal.stored.PdxFrame;
import io.gridrdd.internal.stored.PdxRecord;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.ValueReader;
import io.gridrdd.internal.wire.MergeRule;
import io.gridrdd.internal.wire.Projection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes a job's value over a stored one, so that the result keeps the stored class, the stored
 * field types, and every field that the job does not have, at any depth. Where that is impossible,
 * it throws a {@link GridDataException}. Not thread-safe.
 */
public final class ValueMerger {
  private final MergeRule rule;
  private final GridClasses classes;
  private final ValueReader reader;
  private final FieldConversion conversion;
  private final ContainerMerger containers;
  private final Place top;
  private final Place topOfModel;
  private final Map<Projection, Place> topsOfNamedFields = new HashMap<>();
  private List<String> unset = List.of();

  /** The path of the last field that was kept because the job lacks it, and that is not empty. */
  private @Nullable String keptField;

  public ValueMerger(MergeRule rule, GridClasses classes) {
    this.rule = rule;
    this.classes = classes;
    reader = new ValueReader(classes, SerializedFields.SKIPPING);
    conversion = new FieldConversion(reader);
    containers = new ContainerMerger(this, reader, classes);
    top =
        new Place(
            rule.keepsOtherFields() ? Place.Keeps.FIELDS : Place.Keeps.FORM,
            rule.fields(),
            rule.skipsNulls(),
            rule.columns());
    topOfModel = new Place(Place.Keeps.MODEL, Projection.WHOLE, false, rule.columns());
  }

  /**
   * Returns the value to store. It is {@code written} itself if nothing of the stored value is
   * kept.
   *
   * @param unsetPaths the primitive fields whose zero stands for a null, for a rule that skips
   *     nulls
   */
  public byte[] merge(byte[] stored, byte[] written, List<String> unsetPaths) {
    unset = unsetPaths;
    Span merged = merge(Span.of(stored), Span.of(written), top, 0);
    for (Projection select : rule.selects()) {
      new ErasureCheck(select, reader).checkNoneIsErased(Span.of(stored), merged);
    }
    return merged.toBytes();
  }

  /** Returns the stored value with only the given fields of the written one. */
  public byte[] merge(byte[] stored, byte[] written, Projection fields) {
    unset = List.of();
    Place place =
        topsOfNamedFields.computeIfAbsent(
            fields, unused -> new Place(Place.Keeps.FIELDS, fields, false, null));
    return merge(Span.of(stored), Span.of(written), place, 0).toBytes();
  }

  /** Returns the value for a new key, in the form of another of the region's values. */
  public byte[] conform(byte[] model, byte[] written) {
    unset = List.of();
    return merge(Span.of(model), Span.of(written), topOfModel, 0).toBytes();
  }

  /** Returns the fields in which two values differ, or null if they are the same. */
  public @Nullable Projection differences(byte[] first, byte[] second) {
    return new ValueDifferences(reader).between(Span.of(first), Span.of(second), 0);
  }

  /** Returns whether the written value is greater than the stored one in the field at a path. */
  public boolean isNewer(byte @Nullable [] stored, byte[] written, List<String> path) {
    return new VersionField(path, reader).isNewer(stored, written);
  }

  /**
   * Merges two items of a collection, and returns the path of a field that only the stored one has
   * and that is not empty, or null if there is none.
   */
  @Nullable String fieldKeptIn(Span stored, Span written, Place place, int depth) {
    keptField = null;
    merge(stored, written, place, depth);
    return keptField;
  }

  Span merge(Span stored, Span written, Place place, int depth) {
    Limits.check("The depth of a value", depth, Limits.OBJECT_DEPTH, "Store it flatter.");
    if (place.skipsNulls && (written.isNull() || unset.contains(place.path))) {
      return stored;
    }
    if (!place.fields.isWhole()) {
      return mergeNamedFields(stored, written, place, depth);
    }
    if (written.isNull() || stored.hasSameBytes(written)) {
      return written;
    }
    if (stored.isPdx() && written.isPdx()) {
      return mergeObjects(stored, written, place, depth);
    }
    if (stored.isNull() || stored.isScalar()) {
      return written.isScalar() && !stored.isNull()
          ? conversion.overScalar(stored, written, place)
          : asNew(written, place);
    }
    if (ContainerMerger.isContainer(stored) && ContainerMerger.isContainer(written)) {
      return containers.merge(stored, written, place, depth);
    }
    if (place.keeps == Place.Keeps.FIELDS
        || (place.keepsType() && place.column != null && written.isScalar())) {
      new FieldInventory(stored, classes)
          .checkReplaceableBy(new FieldInventory(written, classes), place);
    }
    return asNew(written, place);
  }

  /** Returns a value for a place where no stored value shows the form that is expected. */
  Span asNew(Span written, Place place) {
    PdxShape owner = place.owner;
    if (!place.adoptsTypes || owner == null) {
      return written;
    }
    if (owner.isJson() && written.isScalar()) {
      return conversion.inDocument(written);
    }
    if (owner.hasDomainClass() && new FieldInventory(written, classes).hasRows()) {
      throw MergeErrors.unknownClass(place.path);
    }
    return written;
  }

  private Span mergeNamedFields(Span stored, Span written, Place place, int depth) {
    if (stored.isNull() && written.isNull()) {
      return stored;
    }
    if (!(stored.isPdx() || stored.isNull()) || !(written.isPdx() || written.isNull())) {
      throw MergeErrors.notByField(place.path);
    }
    if (written.isNull()) {
      return mergeObjects(stored, withNulls(place), place, depth);
    }
    if (stored.isNull()) {
      PdxShape shape = reader.readPdx(asNew(written, place).source()).shape();
      return mergeObjects(
          null,
          new PdxShape(shape.className(), shape.hasDomainClass(), List.of()),
          written,
          place,
          depth);
    }
    return mergeObjects(stored, written, place, depth);
  }

  /** Returns a row in which each named field of an object is null, as they are in a null struct. */
  private Span withNulls(Place place) {
    List<PdxShape.Slot> slots =
        place.fields.fields().keySet().stream()
            .map(name -> new PdxShape.Slot(name, PdxFieldType.OBJECT))
            .toList();
    ByteSink out = new ByteSink();
    PdxFrame frame = new PdxFrame(out, slots.size());
    for (int i = 0; i < slots.size(); i++) {
      frame.startVariableField();
      out.writeByte(DsCode.NULL);
    }
    frame.finish(classes.idOf(new PdxShape(PdxShape.ROW_CLASS, false, slots)));
    return Span.of(out);
  }

  private Span mergeObjects(Span stored, Span written, Place place, int depth) {
    PdxRecord old = reader.readPdx(stored.source());
    return mergeObjects(old, old.shape(), written, place, depth);
  }

  @SuppressWarnings("ReferenceEquality") // An unchanged field is returned as the same span.
  private Span mergeObjects(
      @Nullable PdxRecord old, PdxShape oldShape, Span written, Place place, int depth) {
    PdxRecord given = reader.readPdx(written.source());
    ObjectPlan plan =
        place.planFor(
            oldShape,
            given.shape(),
            () ->
                new ObjectPlan(
                    oldShape,
                    given.shape(),
                    ClassChoice.of(oldShape, given.shape(), place, rule.views(), classes),
                    place,
                    classes));
    if (plan.choice == ClassChoice.REPLACED) {
      return written;
    }
    for (ObjectPlan.Stray stray : plan.strays) {
      if (!ErasureCheck.isEmpty(Span.ofField(given, stray.inWritten()))) {
        throw stray.refusal();
      }
    }
    boolean isAsWritten = plan.hasWrittenShape;
    @Nullable Span[] merged = new Span[plan.fields.size()];
    for (int i = 0; i < merged.length; i++) {
      ObjectPlan.Field field = plan.fields.get(i);
      Place within = field.place();
      if (within != null) {
        Span value = Span.ofField(given, field.inWritten());
        Span before =
            field.inStored() < 0 ? Span.NULL : Span.ofField(requireNonNull(old), field.inStored());
        Span result = merge(before, value, within, depth + 1);
        // A primitive that is skipped, and that the stored version lacks, reads as zero anyway.
        merged[i] = result.isNull() && !value.isNull() ? value : result;
        isAsWritten &= merged[i] == value;
      } else if (field.inWritten() < 0) {
        isAsWritten = false;
        if (containers.isMatchingItems()
            && !ErasureCheck.isEmpty(Span.ofField(requireNonNull(old), field.inStored()))) {
          keptField = place.pathOf(field.slot().name());
        }
      }
    }
    return isAsWritten ? written : build(plan, old, given, merged, written);
  }

  private Span build(
      ObjectPlan plan,
      @Nullable PdxRecord old,
      PdxRecord given,
      @Nullable Span[] merged,
      Span written) {
    ByteSink out = new ByteSink(128 + written.to() - written.from());
    PdxFrame frame = new PdxFrame(out, merged.length);
    for (int i = 0; i < merged.length; i++) {
      ObjectPlan.Field field = plan.fields.get(i);
      PdxFieldType type = field.slot().type();
      if (type.isVariable()) {
        frame.startVariableField();
      }
      Span value = merged[i];
      Place place = field.place();
      if (value == null || place == null) {
        PdxRecord source = field.inWritten() < 0 ? requireNonNull(old) : given;
        int index = field.inWritten() < 0 ? field.inStored() : field.inWritten();
        int start = source.startOf(index);
        out.write(source.array(), start, source.endOf(index) - start);
      } else if (value.isNull()
          && (place.skipsNulls || plan.takesNullAsZero(field))
          && type.javaType().isPrimitive()) {
        out.write(new byte[type.width()]);
      } else {
        conversion.writeField(value, type, place.path, out);
      }
    }
    frame.finish(plan.typeId());
    return Span.of(out);
  }
}
