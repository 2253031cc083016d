package io.gridrdd.internal.sql.write;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.mapping.EntityAnnotations;
import io.gridrdd.internal.mapping.Property;
import io.gridrdd.internal.mapping.UserClasses;
import io.gridrdd.internal.sql.codec.KeyForm;
import io.gridrdd.internal.sql.codec.RawRowEncoder;
import io.gridrdd.internal.sql.codec.RowEncoder;
import io.gridrdd.internal.sql.key.KeyColumns;
import io.gridrdd.internal.sql.schema.Column;
import io.gridrdd.internal.sql.schema.RawColumns;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.table.ResolvedTable;
import io.gridrdd.internal.sql.table.TableOptions;
import io.gridrdd.internal.sql.table.TableSpec;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes the encoder of a write, after checking that the rows' columns and key suit the region. */
final class RowEncoderFactory {
  private static final Set<ScalarType> MORE_THAN_A_COLUMN =
      Set.of(ScalarType.DECIMAL, ScalarType.OFFSET_DATE_TIME, ScalarType.ZONED_DATE_TIME);

  private final ResolvedTable target;
  private final TableOptions options;
  private final TableColumns columns;
  private final PlannedRegion region;

  RowEncoderFactory(ResolvedTable target) {
    this.target = target;
    region = target.region();
    options = target.table().options();
    columns = target.table().columns();
  }

  /** Returns the encoder of raw rows. */
  RowEncoder ofRaw() {
    RawColumns.check(columns, region);
    return RowEncoder.ofRaw(
        columns, new RawRowEncoder(columns, region.toString(), target.table().definedKeys()));
  }

  /**
   * Returns an encoder.
   *
   * @param keys null if the keys do not come from columns
   * @param makesKeys false if the key columns are only to be protected from changes
   * @param isWritten tells which columns go into the value
   * @param followsEntries false for a plain put, which takes no form from the region's values
   */
  RowEncoder encoder(
      @Nullable KeyColumns keys,
      boolean makesKeys,
      Predicate<Column> isWritten,
      boolean followsEntries) {
    WriteChecks.checkColumns(target);
    RegionForm form =
        target instanceof ResolvedTable.ApplicationRegion application
            ? new RegionForm(application, followsEntries)
            : null;
    TableColumns spelt = form == null ? columns : target.forRows(form.spelling()).table().columns();
    List<Column> candidates =
        IntStream.range(0, columns.all().size())
            .filter(
                i ->
                    !TableColumns.isKey(columns.all().get(i))
                        && isWritten.test(columns.all().get(i)))
            .mapToObj(spelt.all()::get)
            .toList();
    TypeNode template = form == null ? target.table().stored() : form.templateFor(candidates);
    return new RowEncoder(
        spelt,
        candidates.stream().filter(column -> !isOnlyInKey(column, keys, template)).toList(),
        keys,
        keys != null && makesKeys && target instanceof ResolvedTable.ApplicationRegion
            ? keyFormFor(keys)
            : KeyForm.OF_COLUMNS,
        template,
        options
            .text(TableOptions.IDENTITY)
            .map(text -> KeyColumns.parse(TableOptions.IDENTITY, text, spelt))
            .orElse(List.of()),
        WriteChecks.requiredColumns(target));
  }

  /** Whether a column is part of the key, and the application's class has no field for it. */
  private static boolean isOnlyInKey(
      Column column, @Nullable KeyColumns keys, @Nullable TypeNode template) {
    TypeNode field = template == null ? null : template.field(column.field().name());
    return keys != null
        && keys.names().stream().anyMatch(column.name()::equalsIgnoreCase)
        && field != null
        && field.hints().refusal() != null
        && field.isBlank();
  }

  private KeyForm keyFormFor(KeyColumns keys) {
    Class<?> declared = declaredKeyClass(keys);
    boolean hasObjectKeys =
        region.layout().keyClasses().stream()
            .map(ScalarType::named)
            .anyMatch(ScalarType.ANY::equals);
    if (declared == null ? hasObjectKeys : UserClasses.hasFields(declared)) {
      return new KeyForm.Composite(declared);
    }
    ScalarType type = declared == null ? ScalarType.ANY : ScalarType.of(declared);
    if (MORE_THAN_A_COLUMN.contains(type)) {
      throw StatementErrors.keyFinerThanAColumn(type);
    }
    if (keys.isOneComposedColumn(columns) && type != ScalarType.ANY && type != ScalarType.STRING) {
      throw StatementErrors.stringKeysAmongOthers(region, keys.names().get(0), type);
    }
    return new KeyForm.Scalar(type);
  }

  /** Returns the class that the job or the region gives the keys, if the job has that class. */
  private @Nullable Class<?> declaredKeyClass(KeyColumns keys) {
    boolean hasKeys = !region.layout().keyClasses().isEmpty();
    return Optional.<Class<?>>ofNullable(options.type(TableOptions.KEY_CLASS))
        .filter(type -> type != Object.class)
        .or(() -> TableSpec.keyClassOf(region))
        .or(
            () ->
                Optional.ofNullable(region.layout().traits().keyConstraint())
                    .filter(unused -> !hasKeys)
                    .<Class<?>>map(name -> UserClasses.find(name, RowEncoderFactory.class))
                    .filter(UserClasses::hasFields))
        .or(
            () ->
                Optional.ofNullable(options.type(TableOptions.VALUE_CLASS))
                    .map(type -> EntityAnnotations.of(type).keyField())
                    .filter(field -> field.name().equalsIgnoreCase(keys.names().get(0)))
                    .map(Property::rawType))
        .orElse(null);
  }
}
