package io.gridrdd.internal.server;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.PdxFieldType;
import io.gridrdd.internal.stored.PdxFrame;
import io.gridrdd.internal.stored.PdxRecord;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.wire.Projection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Copies the projected fields of a PDX value into a smaller value, whose type exists only in the
 * page.
 */
final class Projector {
  @SuppressWarnings("ArrayRecordComponent") // These records are never compared.
  private record Plan(
      PdxShape shape,
      Projection projection,
      int typeId,
      int[] fields,
      Projection[] nestedProjections) {}

  private final PageTypes types;
  private final IdentityHashMap<Projection, Map<PdxShape, Plan>> plans = new IdentityHashMap<>();
  private final ByteSink buffer = new ByteSink();
  private @Nullable Plan lastPlan;

  Projector(PageTypes types) {
    this.types = types;
  }

  /** Returns a buffer with the projected value. The next call overwrites it. */
  ByteSink project(PdxRecord record, Projection projection) {
    buffer.truncate(0);
    append(record, projection);
    return buffer;
  }

  @SuppressWarnings("ReferenceEquality") // A miss only repeats the lookup.
  private Plan planFor(PdxShape shape, Projection projection) {
    Plan plan = lastPlan;
    if (plan == null || plan.shape != shape || plan.projection != projection) {
      plan =
          plans
              .computeIfAbsent(projection, unused -> new HashMap<>())
              .computeIfAbsent(shape, unused -> plan(shape, projection));
      lastPlan = plan;
    }
    return plan;
  }

  private void append(PdxRecord record, Projection projection) {
    Plan plan = planFor(record.shape(), projection);
    PdxFrame frame = new PdxFrame(buffer, 0);
    for (int i = 0; i < plan.fields.length; i++) {
      int field = plan.fields[i];
      PdxFieldType fieldType = record.shape().fieldType(field);
      if (fieldType.isVariable()) {
        frame.startVariableField();
      }
      int start = record.startOf(field);
      if (!plan.nestedProjections[i].isWhole()
          && fieldType == PdxFieldType.OBJECT
          && record.array()[start] == DsCode.PDX) {
        append((PdxRecord) requireNonNull(record.value(field)), plan.nestedProjections[i]);
      } else {
        buffer.write(
            record.array(),
            start,
            fieldType.isVariable() ? record.endOf(field) - start : fieldType.width());
      }
    }
    frame.finish(plan.typeId);
  }

  private Plan plan(PdxShape shape, Projection projection) {
    List<PdxShape.Slot> slots = new ArrayList<>();
    List<Projection> parts = new ArrayList<>();
    IntStream.Builder fields = IntStream.builder();
    Projection needed =
        shape.hasDomainClass() && !shape.isJson()
            ? projection.ofClass(shape.className())
            : projection;
    for (PdxShape.Slot slot : shape.slots()) {
      Projection part = slot.deleted() ? null : needed.ofAnyCase(slot.name());
      if (part != null) {
        fields.add(slots.size());
        parts.add(part);
      }
      slots.add(part != null ? slot : new PdxShape.Slot(slot.name(), PdxFieldType.OMITTED));
    }
    return new Plan(
        shape,
        projection,
        types.localId(new PdxShape(shape.className(), shape.hasDomainClass(), slots)),
        fields.build().toArray(),
        parts.toArray(Projection[]::new));
  }
}
