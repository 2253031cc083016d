package io.gridrdd.internal.read;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.RegionLayout;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.condition.StoredFieldReader;
import io.gridrdd.internal.condition.ValueComparison;
import io.gridrdd.internal.mapping.EntityAnnotations;
import io.gridrdd.internal.mapping.NameSuggestions;
import io.gridrdd.internal.mapping.Property;
import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.stored.OpaqueValueReader;
import io.gridrdd.internal.stored.ValueReader;
import io.gridrdd.internal.wire.Page;
import io.gridrdd.internal.wire.PageRows;
import io.gridrdd.internal.wire.Projection;
import io.gridrdd.internal.wire.ScanOutput;
import io.gridrdd.internal.wire.Selection;
import io.gridrdd.internal.wire.Slice;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Samples a few entries on the driver before a read. This reports a region that holds only other
 * classes as an error rather than as an empty result, and verifies that a key field really equals
 * the entries' keys.
 */
final class RegionSampleCheck {
  private static final int SAMPLED_BUCKETS = 32;
  private static final int SAMPLED_PER_BUCKET = 2;

  private final ReadSpec spec;
  private final RegionClient region;
  private final RowMapper<Object, Object> mapper;

  RegionSampleCheck(ReadSpec spec, PlannedRegion region) {
    this.spec = spec;
    this.region = new RegionClient(region, TaskHooks.NONE);
    mapper = new RowMapper<>(spec, region);
  }

  /**
   * Throws if the region holds only other classes, or a sampled key cannot be read. Returns the key
   * field if it equals the key in every sampled entry of the class, and otherwise null.
   */
  Operand.@Nullable Field run(Operand.@Nullable Field claimedKey) {
    RegionLayout layout = region.layout();
    List<Slice> nonEmptyBuckets =
        layout.allBuckets().stream()
            .filter(
                slice ->
                    layout.bestCopy(slice.bucket()).filter(copy -> copy.entries() > 0).isPresent())
            .toList();
    Operand.Field keyField = claimedKey != null ? claimedKey : declaredKeyField();
    if (keyField == null && spec.type().valueClass() == Object.class && !spec.hasKeys()) {
      return null;
    }
    Projection wanted =
        keyField == null
            ? Projection.NOTHING
            : Projection.NOTHING.with(List.of(keyField.path().get(0).toString()));
    boolean found = false;
    try (PageReader sample =
        reader(
            new ScanOutput.Rows(true, wanted, SAMPLED_PER_BUCKET),
            nonEmptyBuckets.subList(0, Math.min(SAMPLED_BUCKETS, nonEmptyBuckets.size())))) {
      Page page = sample.next();
      if (page != null) {
        ValueReader reader = mapper.values().readerFor(page.types());
        for (PageRows row = page.rows(); row.advance(); ) {
          if (mapper.values().accepts(row.value(), reader)) {
            found = true;
            mapper.key(row, reader);
            keyField = keyField != null && isKeyedBy(keyField, row, page) ? keyField : null;
          }
        }
      }
    }
    if (!found) {
      requireAnyEntryOfClass(nonEmptyBuckets);
    }
    return found ? keyField : null;
  }

  private PageReader reader(ScanOutput output, List<Slice> slices) {
    return new PageReader(
        region, new Selection(Condition.always(), output), slices, List.of(), null);
  }

  /**
   * Returns the {@code @GridKey} field in the region that the class names, if the job vouches for
   * it. Geode lets any writer choose any key, and no sample could show that none has.
   */
  private Operand.@Nullable Field declaredKeyField() {
    EntityAnnotations annotations = EntityAnnotations.of(spec.type().valueClass());
    String declaredRegion = annotations.declaredRegion();
    Property key = annotations.keyField();
    boolean isDeclaredRegion =
        region.planned().setting(Setting.TRUST_GRID_KEY) == 1
            && !spec.byFieldNames()
            && declaredRegion != null
            && ConfiguredGrids.pathOf(declaredRegion).equals(region.planned().path());
    return isDeclaredRegion && key != null
        ? spec.type().resolve('"' + key.name() + '"').field()
        : null;
  }

  private static boolean isKeyedBy(Operand.Field field, PageRows row, Page page) {
    ValueReader reader = new ValueReader(page.types(), OpaqueValueReader.NONE);
    try {
      Object key = reader.read(row.key());
      Object fieldValue = StoredFieldReader.read(reader.read(row.value()), field);
      return key != null && fieldValue != null && ValueComparison.compare(key, fieldValue) == 0;
    } catch (OpaqueValueReader.Unreadable cannotTell) {
      return false;
    }
  }

  /**
   * Searches the whole region for the class, which the sample missed. Throws if it finds only other
   * classes; an empty region passes.
   */
  private void requireAnyEntryOfClass(List<Slice> nonEmptyBuckets) {
    try (PageReader countsByType = reader(new ScanOutput.CountByType(false), nonEmptyBuckets)) {
      for (Page page = countsByType.next(); page != null; page = countsByType.next()) {
        ValueReader reader = mapper.values().readerFor(page.types());
        for (PageRows row = page.rows(); row.advance(); ) {
          if (mapper.values().accepts(row.value(), reader)) {
            return;
          }
        }
      }
    }
    if (!mapper.values().rejectedClasses().isEmpty()) {
      throw new GridDataException(
          String.format(
              "There is no %s in %s: it holds only %s. Read one of those, or call mapByFieldNames()"
                  + " to fill your class from the fields of the same names.",
              spec.type().valueClass().getTypeName(),
              region.planned(),
              NameSuggestions.abbreviate(mapper.values().rejectedClasses())));
    }
  }
}
